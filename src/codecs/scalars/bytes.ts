import type { BytesEncoding } from '../../declarations/t';
import { required } from '../../errors/platform';
import type { BytesModel } from '../../model/type-model';
import { builtinTag } from '../../model/values';
import type { Codec } from '../codec';

function isBytes(value: unknown): value is Uint8Array {
  return builtinTag(value) === 'Uint8Array';
}

function toLatin1(bytes: Uint8Array): string {
  let text = '';
  // In pieces, since each byte is an argument.
  for (let at = 0; at < bytes.length; at += 8192) {
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192) as unknown as number[]);
  }
  return text;
}

function generate(length: number, byteAt: (index: number) => number): Uint8Array {
  const bytes = new Uint8Array(length);
  for (let index = 0; index < length; index++) bytes[index] = byteAt(index);
  return bytes;
}

function fromLatin1(text: string): Uint8Array {
  return generate(text.length, (index) => text.charCodeAt(index));
}

/** Padding is optional, but must be right where it is present. */
function fromBase64(text: string, foreign: RegExp): Uint8Array | undefined {
  const body = text.length % 4 ? text : text.replace(/==?$/, '');
  if (foreign.test(body) || body.length % 4 === 1) return undefined;
  return fromLatin1(
    required('atob', 'Reading base64')(body.replaceAll('-', '+').replaceAll('_', '/')),
  );
}

function toBase64(bytes: Uint8Array): string {
  return required('btoa', 'Writing base64')(toLatin1(bytes));
}

const ENCODINGS: Record<
  BytesEncoding,
  [decode: (text: string) => Uint8Array | undefined, encode: (bytes: Uint8Array) => string]
> = {
  base64: [(text) => fromBase64(text, /[^A-Za-z\d+/]/), toBase64],
  base64url: [
    (text) => fromBase64(text, /[^\w-]/),
    (bytes) => toBase64(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', ''),
  ],
  hex: [
    (text) =>
      text.length % 2 || /[^\da-f]/i.test(text)
        ? undefined
        : generate(text.length / 2, (index) => parseInt(text.slice(index * 2, index * 2 + 2), 16)),
    (bytes) =>
      toLatin1(
        generate(bytes.length * 2, (index) =>
          '0123456789abcdef'.charCodeAt((bytes[index >> 1] >> (index & 1 ? 0 : 4)) & 15),
        ),
      ),
  ],
  latin1: [(text) => (/[\u0100-\uffff]/.test(text) ? undefined : fromLatin1(text)), toLatin1],
};

export const bytesCodec: Codec<BytesModel> = {
  read:
    ({ encoding, label }) =>
    (raw, run) => {
      if (typeof raw !== 'string') {
        return isBytes(raw) ? new Uint8Array(raw) : run.mismatch(label, raw);
      }
      return ENCODINGS[encoding][0](raw) ?? run.fail('value', `expected ${label}, got other text`);
    },
  write:
    ({ encoding }) =>
    (value, run) =>
      isBytes(value) ? ENCODINGS[encoding][1](value) : run.mismatch('a Uint8Array', value),
};
