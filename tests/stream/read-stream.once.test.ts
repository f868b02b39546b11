import { DecodeError, DefinitionError, LimitError, Serializer, t } from 'classwire';
import { readStream } from 'classwire/stream';
import { collect, latin1, outcome, read, utf16be, utf16le, utf8 } from './support';

const Row = t.object({ id: Number });
const lines = { format: 'lines' } as const;
const using = (settings) => ({ serializer: new Serializer(settings) });

describe('an array', () => {
  test.each([
    ['', [], '1, column 1: the input is empty'],
    ['[1,23', [1], '1, column 6: the input is cut short'],
    ['[1,,2]', [1], "1, column 4: expected a value, got ','"],
    ['[1 2]', [1], "1, column 4: expected a comma or ']', got '2'"],
    ['[1,\r\n]', [1], '1, column 3: a trailing comma; relaxed: true accepts it'],
    ['[1,\r\n // x\n2]', [1], '2, column 2: a comment; relaxed: true accepts it'],
    ['[1]\n x', [1], "2, column 2: expected the end, got 'x'"],
    ['[1]\n[2]', [1], "2, column 1: a second document; read JSON Lines with format: 'lines'"],
    ['[-Infinity]', [], '1, column 2: NaN and Infinity are not JSON'],
    ['<html>', [], '1, column 1: an HTML page or XML'],
    [`[${'1'.repeat(99)}.]`, [], '1, column 2: a malformed number'],
    [`[0.${'0'.repeat(99)}x]`, [0], "1, column 103: expected a comma or ']', got 'x'"],
  ])(
    '%j gives its sound items and then a DecodeError, also with onError',
    async (text, items, end) => {
      const result = await read(text, Number, { skip: true });
      expect(result).toEqual({ items, skipped: [], error: expect.stringMatching(/^DecodeError/) });
      expect(result.error.split('Invalid JSON at line ')[1]).toBe(end);
    },
  );

  test('a fault inside an item has the index, and the line and column in the stream', async () => {
    const { error } = await outcome(readStream('[{"id":1},\n {\n  id: 2}]', Row));
    expect(error).toBeInstanceOf(DecodeError);
    expect(error).toMatchObject({ index: 1, line: 3, column: 3, reason: 'an unquoted key' });
    expect(error.stack).toContain('Item 1: Invalid JSON at line 3, column 3: an unquoted key');
  });
});

describe('at', () => {
  test.each([
    ['a', '{"b":{"a":[0]},"aa":[0],"\\u0061":[1],"c":"a"}'],
    ['pages.1.rows', '{"pages":[{"rows":[0]},{"rows":[1]}]}'],
    ['1', '{"0":[0],"1":[1]}'],
    ['__proto__', '{"__proto__":[1]}'],
    [['odata.value', 0], '{"odata":{"value":[[0]]},"odata.value":[[1]]}'],
    ['', '[1]'],
  ])('%j finds its array', async (at, text) => {
    expect(await read(text, Number, { at })).toEqual({ items: [1] });
  });

  test.each([
    ['a.b', '{"a":{"c":[]}}', '$.a.b: the key is missing'],
    [
      'lineItems',
      '{"line_items":[]}',
      '$.lineItems: the key is missing, but there is "line_items"',
    ],
    ['a.2', '{"a":[[],[]]}', '$.a[2]: the item is missing'],
    ['a', '{"a":null}', '$.a: expected an array, got null'],
    ['a.b', '{"a":12}', '$.a: expected an object, got a number'],
    ['a', '[[]]', '$: expected an object, got an array'],
    ['a', '{"a":[],"a":[1]}', '$.a: the key is repeated'],
    [undefined, '12', '$: expected an array, got a number'],
    [
      undefined,
      '{}\n{}',
      "$: expected an array, got an object; the option at names an inner array, and format: 'lines' reads JSON Lines",
    ],
  ])('%j in %j is a mismatch that onError does not skip', async (at, text, issue) => {
    expect(await read(text, Number, { at, skip: true })).toEqual({
      items: [],
      skipped: [],
      error: `TypeMismatchError: The JSON does not fit the type: ${issue}`,
    });
  });

  test('what stands outside it may pass maxSize', async () => {
    const long = '1'.repeat(100);
    const text = `{"${long}":"${long}","n":${long},/*${long}*/"a":[1]}`;
    const options = { at: 'a', ...using({ maxSize: 8, relaxed: true }) };
    expect(await read(text, Number, options)).toEqual({ items: [1] });
  });
});

describe('JSON Lines', () => {
  test('any line ending will do, and blank lines count as lines but not as items', async () => {
    expect(await read('\ufeff1\r\n\r\n \t\n2\r"x"\n3', Number, { ...lines, skip: true })).toEqual({
      items: [1, 2, 3],
      skipped: [expect.stringMatching(/Item 2 \(line 5\): .* \$\[2\]: expected a number/)],
    });
  });

  test('no input is no items', async () => {
    expect(await read('', Number, lines)).toEqual({ items: [] });
  });

  test('a last line that is cut off is an error', async () => {
    expect(await read('{"id":1}\n{"id":', Row, lines)).toEqual({
      items: [{ id: 1 }],
      error: 'DecodeError: Item 1: Invalid JSON at line 2, column 7: the input is cut short',
    });
  });

  test.each(['[\n  {"id": 1}\n]', '\n [{"id":1},\n{"id":2}]', '{\n  "rows": []\n}'])(
    'a document over several lines gets a hint about the format: %j',
    async (text) => {
      expect((await read(text, Row, lines)).error).toMatch(
        /cut short; JSON Lines have one item a line, and format: 'array' reads an array over several$/,
      );
    },
  );

  test('onError skips a line of bad syntax, bad bytes or too many bytes', async () => {
    const bytes = latin1('"a"\n"b" "c"\n"café é"\n"far too long"\n"z"');
    const options = { ...lines, skip: true, ...using({ maxSize: 10 }) };
    expect(await read(bytes, String, options)).toEqual({
      items: ['a', 'z'],
      skipped: [
        'DecodeError: Item 1: Invalid JSON at line 2, column 5: a second document on the line',
        expect.stringMatching(
          /Item 2: .* line 3, column 5: not UTF-8 at byte offset 16: it may be/,
        ),
        'LimitError: Item 3 (line 4): The input is larger than maxSize (10 bytes)',
      ],
    });
  });

  test('relaxed passes over lines of comments', async () => {
    const text = '// head\n[1,] // one\n /* a */ /* b */\n/**/[2]';
    const options = { ...lines, ...using({ relaxed: true }) };
    expect(await read(text, [Number], options)).toEqual({ items: [[1], [2]] });
  });
});

describe('encodings', () => {
  test.each([String, utf8, utf16le, utf16be])(
    '%p is read with and without a mark',
    async (encode) => {
      for (const mark of ['', '\ufeff']) {
        const result = await read(encode(`${mark}["é€😀\ufeff\ufffd"]`), String);
        expect(result).toEqual({ items: ['é€😀\ufeff\ufffd'] });
      }
    },
  );

  test.each([
    [latin1('["a",\n"é"]'), ['a'], 'line 2, column 2: not UTF-8 at byte offset 7: it may be'],
    [utf8('["a","€').slice(0, -1), ['a'], 'not UTF-8 at byte offset 6: the input is cut short'],
    [utf16le('["a","\ud800"]'), ['a'], 'not UTF-16LE at byte offset 12: half a surrogate pair'],
    [Uint8Array.of(0x1f, 0x8b, 8, 0), [], 'the input is gzip'],
    [Uint8Array.of(0xff, 0xfe, 0, 0, 91, 0, 0, 0), [], 'the input is UTF-32'],
  ])('bad bytes end an array, after the items before them: %#', async (bytes, items, reason) => {
    expect(await read(bytes, String)).toEqual({ items, error: expect.stringContaining(reason) });
  });
});

describe('limits', () => {
  test('maxSize counts the UTF-8 of one item, and onError skips a larger one', async () => {
    const text = '[ "123456" , "éééé", "1234567", "ééé" ]';
    expect(await read(text, String, { skip: true, ...using({ maxSize: 8 }) })).toEqual({
      items: ['123456', 'ééé'],
      skipped: [1, 2].map((index) => expect.stringMatching(`^LimitError: Item ${index} .*maxSize`)),
    });
  });

  test.each(['array', 'lines'] as const)('an endless item stops at maxSize: %s', async (format) => {
    function* endless() {
      yield '["';
      for (;;) yield 'x'.repeat(100);
    }
    const { error } = await outcome(
      readStream(endless(), String, { format, ...using({ maxSize: 999 }) }),
    );
    expect(error).toBeInstanceOf(LimitError);
    expect(error).toMatchObject({ setting: 'maxSize', index: 0 });
  });

  test.each(['{"a":[', '{"other":'])(
    'a million brackets after %s are a LimitError',
    async (start) => {
      const { error } = await outcome(readStream([start, '['.repeat(1e6)], t.json(), { at: 'a' }));
      expect(error).toBeInstanceOf(LimitError);
      expect(error.setting).toBe('maxDepth');
    },
  );
});

describe('callbacks', () => {
  test('onProgress gets the bytes read and the items delivered', async () => {
    const onProgress = jest.fn();
    const chunks = ['"é"\n1\n"\ud83d', '\ude00"\n"', 'z"'];
    await collect(readStream(chunks, String, { ...lines, onProgress, onError() {} }));
    expect(onProgress.mock.calls).toEqual([
      [8, 1],
      [15, 2],
      [17, 2],
      [17, 3],
    ]);
  });

  test('onError is awaited, and stops the stream with what it throws', async () => {
    const stop = new Error('enough');
    const onError = async ({ index }) => {
      if (index > 1) throw stop;
    };
    const result = await outcome(readStream('["a",1,"b",2]', Number, { onError }));
    expect(result).toEqual({ items: [1], error: stop });
  });
});

test.each([
  [() => readStream(null, Row), 'The source of readStream must be a stream or an iterable'],
  [() => readStream(Promise.resolve('[]'), Row), 'must be a stream or an iterable'],
  [() => readStream('[]', Row, { fromat: 'lines' }), 'did you mean "format"?'],
  [() => readStream('[]', Row, { format: 'csv' }), 'must be one of "array", "lines"'],
  [() => readStream('[]', Row, { serializer: {} }), 'must be a Serializer'],
  [() => readStream('[]', Row, { at: [-1] }), 'must be a dotted path'],
  [() => readStream('', Row, { ...lines, at: 'a' }), "does not go with format: 'lines'"],
  [() => readStream('[]', class Bare {}), 'Bare'],
])('a wrong call is a DefinitionError at once: %#', (call, message) => {
  expect(call).toThrow(DefinitionError);
  expect(call).toThrow(message);
});
