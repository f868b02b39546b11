import {
  JsonComplete,
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  TypeMismatchError,
  camelToSnake,
  t,
} from 'classwire';
import { readStream, writeStream } from 'classwire/stream';
import { collect, outcome, read } from './support';

class Product {
  @JsonType(String) displayName!: string;
  @JsonType(Number) price!: number;
  @JsonProperty({ type: Number, views: ['admin'] }) cost = 0;
}

const product = (displayName, price, cost = 0) =>
  Object.assign(new Product(), { displayName, price, cost });
const textOf = async (chunks) => Buffer.concat(await collect<Uint8Array>(chunks)).toString();

describe.each(['array', 'lines'] as const)('format %s', (format) => {
  test('what is written reads back as instances, under the serializer and view', async () => {
    const products = [product('Tea\n"é"', 2.5, 1), product('😀\ud800', 3, 2)];
    const serializer = new Serializer({ namingPolicy: camelToSnake, prettyPrint: 2 });
    const options = { format, serializer, view: 'admin' };
    const text = await textOf(writeStream(products, Product, options));
    expect(text).toContain('"display_name"');
    expect(await collect(readStream(text, Product, options))).toStrictEqual(products);
    const publicView = await collect(readStream(text, Product, { format, serializer }));
    expect(publicView.map(({ cost }) => cost)).toEqual([0, 0]);
  });

  test('exact numbers stay exact at every chunk boundary', async () => {
    const Row = t.object({ id: t.bigint({ as: 'number' }), price: t.numberText() });
    const rows = [{ id: 9007199254740993n, price: '19.90' }];
    const text = await textOf(writeStream(rows, Row, { format }));
    expect(text).toContain('{"id":9007199254740993,"price":19.90}');
    expect(await read(text, Row, { format })).toEqual({ items: rows });
  });

  test('a bare number of many digits is exact too', async () => {
    const numbers = [10n ** 90n + 1n, -9007199254740993n];
    const text = await textOf(writeStream(numbers, t.bigint({ as: 'number' }), { format }));
    expect(await read(text, t.bigint(), { format })).toEqual({ items: numbers });
  });

  test('references hold within each item', async () => {
    class Pair {
      @JsonType([Product]) both: Product[] = [];
    }
    const tea = product('Tea', 1);
    const options = { format, serializer: new Serializer({ references: true }) };
    const pairs = [{ both: [tea, tea] }, { both: [tea, tea] }];
    const [first, second] = await collect(
      readStream(writeStream(pairs, Pair, options), Pair, options),
    );
    expect(first.both[0]).toBe(first.both[1]);
    expect(second.both[0]).toBe(second.both[1]);
    expect(second.both[0]).not.toBe(first.both[0]);
  });
});

test('items take their class from their tag', async () => {
  @JsonObject({ discriminator: 'kind' })
  abstract class Shape {}
  @JsonObject({ tag: 'dot' })
  class Dot extends Shape {}
  expect(await collect(readStream('[{"kind":"dot"}]', Shape))).toStrictEqual([new Dot()]);
});

test('an item is built only when it is asked for, and what its hook throws is kept', async () => {
  const cause = new Error('too large');
  const built: number[] = [];
  class Counted {
    @JsonType(Number) n!: number;
    @JsonComplete note() {
      built.push(this.n);
      if (this.n > 1) throw cause;
    }
  }
  const items = readStream('[{"n":1},{"n":2},{"n":3}]', Counted);
  await items.next();
  expect(built).toEqual([1]);
  const { error } = await outcome(items);
  expect(built).toEqual([1, 2]);
  expect(error.cause).toBe(cause);
  expect(error.issues).toMatchObject([{ path: '$[1]', code: 'custom', cause }]);
});

test('an item that does not fit has its path from the root', async () => {
  const Row = t.object({ id: Number });
  const text = '{"data":{"rows":[{"id":1},\n{"id":"2"}]}}';
  const { items, error } = await outcome(readStream(text, Row, { at: 'data.rows' }));
  expect(items).toEqual([{ id: 1 }]);
  expect(error).toBeInstanceOf(TypeMismatchError);
  expect(error).toMatchObject({
    index: 1,
    line: 2,
    issues: [{ path: '$.data.rows[1].id', segments: ['data', 'rows', 1, 'id'] }],
    message:
      'Item 1 (line 2): The JSON does not fit the type: $.data.rows[1].id: expected a number, got a string',
  });
});

test('maxDepth counts from the item, and its error has the path from the root', async () => {
  const serializer = new Serializer({ maxDepth: 2 });
  expect(await read('[[[]],[[[]]],1]', t.json(), { skip: true, serializer })).toEqual({
    items: [[[]], 1],
    skipped: [expect.stringMatching(/^LimitError: Item 1 .*maxDepth \(2\) at \$\[1\]\[0\]\[0\]$/)],
  });
});
