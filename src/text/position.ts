import { DecodeError } from '../errors/errors';

/** A byte-order mark is no part of the document, and takes no column. */
export function dropBom(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** The error for a fault at an index of the text. A line ends at LF, CR LF or CR. */
export function errorAt(text: string, index: number, reason: string): DecodeError {
  let line = 1;
  let lineStart = 0;
  for (let at = 0; at < index; at++) {
    if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) {
      line++;
      lineStart = at + 1;
    }
  }
  return new DecodeError(reason, line, index - lineStart + 1);
}
