import { DecodeError } from '../errors/errors';
import { skip } from './tokens';

const LINE_END = /\r\n?|\n/g;

/** A byte-order mark is no part of the document, and takes no column. */
export function dropBom(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** The error for a fault at an index of the text. A line ends at LF, CR LF or CR. */
export function errorAt(text: string, index: number, reason: string): DecodeError {
  let line = 1;
  let lineStart = 0;
  for (let end; (end = skip(LINE_END, text, lineStart)) > lineStart && end <= index; line++) {
    lineStart = end;
  }
  return new DecodeError(reason, line, index - lineStart + 1);
}
