export { type ItemError, type ReadStreamOptions, readStream } from './read-stream';
export { type WriteStreamOptions, writeStream } from './write-stream';
