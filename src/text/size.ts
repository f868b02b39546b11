import { LimitError } from '../errors/errors';

/** The bytes that the text takes in UTF-8, counted without encoding it. */
export function utf8Length(text: string): number {
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index)!;
    if (code < 0x800) length += code < 0x80 ? 1 : 2;
    else length += code < 0x10000 ? 3 : 4;
    if (code > 0xffff) index++;
  }
  return length;
}

export function isOverSize(input: string | { byteLength: number }, maxSize: number): boolean {
  // A code unit takes one to three bytes, which settles most text without a scan.
  return typeof input === 'string'
    ? input.length * 3 > maxSize && (input.length > maxSize || utf8Length(input) > maxSize)
    : input.byteLength > maxSize;
}

export function overSize(maxSize: number): LimitError {
  return new LimitError('maxSize', `The input is larger than maxSize (${maxSize} bytes)`);
}

export function checkSize(input: string | { byteLength: number }, maxSize: number): void {
  if (isOverSize(input, maxSize)) throw overSize(maxSize);
}

export function tooLargeForEngine(): LimitError {
  return new LimitError('maxSize', 'The input is within maxSize, but too large for this engine');
}
