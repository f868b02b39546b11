import { readdirSync, readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import { LimitError } from '../../src/errors/errors';
import { isJsonInput } from '../../src/text/parse';
import { toStrictJson } from '../../src/text/syntax';
import { dataPath, describeWithData } from '../support/public-data';
import { fault, parse } from './support';

describe('input', () => {
  it.each([
    ['a string', '[1]'],
    ['a string with a byte-order mark', '\ufeff[1]'],
    ['a view into a larger buffer', Buffer.from('x[1]x').subarray(1, 4)],
    ['a Uint8Array of another realm', runInNewContext('Uint8Array.of(91, 49, 93)')],
    ['an ArrayBuffer of another realm', runInNewContext('Uint8Array.of(91, 49, 93).buffer')],
  ])('may be %s', (_name, input) => {
    expect(isJsonInput(input)).toBe(true);
    expect(parse(input)).toEqual([1]);
  });

  it.each([
    [undefined, 'undefined'],
    [null, 'null'],
    [12, 'number'],
    [{ byteLength: 1 }, 'object'],
    [[91, 93], 'object'],
    [Uint16Array.of(49), 'object'],
  ])('points to fromPlain when it is %p', (input, kind) => {
    expect(isJsonInput(input)).toBe(false);
    expect(fault(input as never)).toBe(
      `1:1 expected text or bytes, got ${kind}; use fromPlain for parsed data`,
    );
  });

  it('stays out of the error', () => {
    expect.assertions(2);
    try {
      parse('{"password": hunter2}');
    } catch (error) {
      expect(error).not.toHaveProperty('cause');
      expect(inspect(error)).not.toContain('hunter');
    }
  });
});

describe('maxSize', () => {
  it.each(['"a"', '"é"', '"€€€€"', '"😀"', '"\ud800a\udc00"', '\ufeff1'])(
    'counts the UTF-8 bytes of %j',
    (text) => {
      const size = Buffer.byteLength(text);
      for (const input of [text, Buffer.from(text), new TextEncoder().encode(text).buffer]) {
        expect(fault(input, { maxSize: size })).toBeUndefined();
        expect(() => parse(input, { maxSize: size - 1 })).toThrow(LimitError);
      }
    },
  );

  it('is checked before the syntax, and named', () => {
    expect(() => parse('not JSON', { maxSize: 3 })).toThrow(
      expect.objectContaining({
        setting: 'maxSize',
        message: 'The input is larger than maxSize (3 bytes)',
      }),
    );
  });
});

describeWithData('the public syntax suite', () => {
  const read = (...path: string[]) => readFileSync(dataPath('json-syntax', ...path));
  const readAll = (folder: string) =>
    readdirSync(dataPath('json-syntax', folder)).map((name) => read(folder, name));

  it('has 98 documents that parse', () => {
    const documents = readAll('accept');
    expect(documents).toHaveLength(98);
    for (const bytes of documents) {
      const text = bytes.toString();
      expect(parse(bytes)).toEqual(JSON.parse(text));
      expect(fault(bytes, { exact: true })).toBeUndefined();
      expect(toStrictJson(text, false)).toBe(text);
    }
  });

  it('has 31 documents that fail', () => {
    const documents = readAll('reject');
    expect(documents).toHaveLength(31);
    for (const bytes of documents) {
      expect(fault(bytes)).toBeDefined();
      expect(fault(bytes, { exact: true })).toBe(fault(bytes));
    }
  });

  it('has encodings that are read, and Latin-1 that is not', () => {
    for (const name of ['UTF-16LE_with_BOM', 'utf16BE_no_BOM', 'utf16LE_no_BOM']) {
      expect(parse(read('encodings', `i_string_${name}.json`))).toEqual(['é']);
    }
    expect(parse(read('encodings', 'i_structure_UTF-8_BOM_empty_object.json'))).toEqual({});
    expect(fault(read('encodings', 'i_string_iso_latin_1.json'))).toMatch('1:3 not UTF-8');
  });
});

test('a buffer that was transferred is empty input', () => {
  const buffer = new ArrayBuffer(4);
  structuredClone(buffer, { transfer: [buffer] });
  expect(() => parse(buffer)).toThrow('the input is empty');
});
