import { isUtf8 } from 'node:buffer';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { decodeBytes } from '../../src/text/encoding';
import { fault, forAll, parse } from './support';

const encoders = {
  'UTF-8': (text: string) => Buffer.from(text),
  'UTF-16LE': (text: string) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text: string) => Buffer.from(text, 'utf16le').swap16(),
};

describe.each(Object.entries(encoders))('%s', (name, encode) => {
  it.each(['1', '""', '"一"', '"Ā"', ' ["é😀\ufffd\ufeff"]'])('reads %j, marked or not', (text) => {
    expect(parse(encode(text))).toEqual(JSON.parse(text));
    expect(parse(encode(`\ufeff${text}`))).toEqual(JSON.parse(text));
  });

  it('gives the mark no column, and drops only one', () => {
    expect(fault(encode('\ufeff[?]'))).toBe("1:2 expected a value, got '?'");
    expect(fault(encode('\ufeff\ufeff1'))).toBe('1:1 expected a value, got U+FEFF');
    expect(fault(encode('\ufeff'))).toBe('1:1 the input is empty');
  });

  it('knows input that ends inside a character', () => {
    expect(fault(encode('"😀').subarray(0, -1))).toBe(
      `1:2 not ${name} at byte offset ${encode('"').length}: the input is cut short`,
    );
    expect(parse(encode('"next"'))).toBe('next');
  });
});

it('refuses a Windows code page, with the offset and the likely cause', () => {
  const bytes = Buffer.concat([Buffer.from('\ufeff[\n"\ufffd€'), Buffer.from('é"]', 'latin1')]);
  expect(fault(bytes)).toBe(
    '2:4 not UTF-8 at byte offset 12: it may be a Windows code page or Latin-1; convert it to UTF-8',
  );
});

it.each(['UTF-16LE', 'UTF-16BE'] as const)('refuses a lone surrogate in %s', (name) => {
  expect(fault(encoders[name]('\ufeff"\ufffd\ud800"'))).toBe(
    `1:3 not ${name} at byte offset 6: half a surrogate pair`,
  );
});

it.each(['31000000', '00000031', 'fffe000031000000', '0000feff00000031'])(
  'refuses the UTF-32 %s by name',
  (hex) => expect(fault(Buffer.from(hex, 'hex'))).toMatch('1:1 the input is UTF-32'),
);

it('refuses gzip by name', () => {
  expect(fault(gzipSync('{}'))).toBe('1:1 the input is gzip; decompress it first');
});

it('takes neither no bytes nor zeros for an encoding', () => {
  expect(fault(new ArrayBuffer(0))).toBe('1:1 the input is empty');
  expect(fault(new ArrayBuffer(8))).toBe('1:1 expected a value, got U+0000');
});

it("reports the end of the longest valid UTF-8, counted from a piece's start", () => {
  const parts = fc.constantFrom(
    ...'41 c3a9 efbfbd f09f9880 efbf f09f 80 c080 eda080 ff'.split(' '),
  );
  forAll(fc.array(parts), 1000, (hex) => {
    const bytes = Buffer.from(hex.join(''), 'hex');
    let valid = bytes.length;
    while (!isUtf8(bytes.subarray(0, valid))) valid--;
    const decode = () => decodeBytes(bytes, 'UTF-8', 100);
    if (valid === bytes.length) expect(decode()).toBe(bytes.toString());
    else expect(decode).toThrow(`at byte offset ${100 + valid}:`);
  });
});
