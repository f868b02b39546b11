export { loadDocument } from './load-document';
export { type FileOptions, loadFile } from './load-file';
export { saveFile } from './save-file';
export { streamFile } from './stream-file';
