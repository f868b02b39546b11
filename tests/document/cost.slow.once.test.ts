import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { EncodeError, LimitError, Serializer, TypeMismatchError } from 'classwire';
import { Json } from 'classwire/document';
import { thrown } from '../support/issues';

const nest = (depth, core) => `${'{"a":'.repeat(depth)}${core}${'}'.repeat(depth)}`;
const list = (length, item) => `[${Array(length).fill(item)}]`;
const limitOf = (work) => thrown(LimitError, work).setting;

/** How often the work reads a member of any object in the document. */
function readsIn(document, work) {
  let reads = 0;
  for (const { value: holder } of [document, ...document.query('$..*')]) {
    if (typeof holder !== 'object' || Array.isArray(holder)) continue;
    for (const [key, value] of Object.entries(holder)) {
      Object.defineProperty(holder, key, { get: () => (reads++, value), set() {} });
    }
  }
  work(document);
  return reads;
}

function heapKeptBy(work) {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  // The engine keeps the last text that a pattern ran on.
  const used = () => (/./.test('.'), collect(), process.memoryUsage().heapUsed);
  const before = used();
  const kept = work();
  return { bytes: used() - before, kept };
}

afterEach(() => jest.restoreAllMocks());

describe('depth does not multiply the work', () => {
  const deep = () => Json.parse(nest(200, list(200, '{"id":0}')));

  test.each([
    ['$..id', 200],
    ['$..a..id', 40_000],
    ['$..[?@..id]', 400],
    ['$..[?@..[?@..none]]', 0],
    ['$..[?count($..id) == 200].id', 200],
    ['$..[?@ == $.a.a]', 1],
  ])('of %s', (query, count) => {
    const reads = readsIn(deep(), (it) => expect(it.query(query)).toHaveLength(count));
    expect(reads).toBeLessThan(400 * 10);
  });

  test('of an edit through each match', () => {
    const reads = readsIn(deep(), (it) => it.query('$..[?@.id]').map((item) => item.set('n', 1)));
    expect(reads).toBeLessThan(400 * 10);
  });

  test('and a deep edit is still refused once an ancestor has left', () => {
    const document = deep();
    const [first, second] = document.query('$..id');
    first.set('', 1);
    document.remove('a.a');
    expect(() => second.set('', 1)).toThrow('$.a.a: an earlier edit');
  });
});

test('moves do not walk through what they move', () => {
  const document = Json.parse(`{"a":${list(500, '{}')},"b":{}}`);
  const there = { op: 'move', from: '/a', path: '/b/a' };
  const back = { op: 'move', from: '/b/a', path: '/a' };
  const keys = jest.spyOn(Object, 'keys');
  document.patch(Array(50).fill([there, back]).flat());
  expect(keys.mock.calls.length).toBeLessThan(500 * 3);
});

test('moves cannot take a document past maxDepth', () => {
  const document = Json.parse('{"a":[[]],"b":{}}', { serializer: new Serializer({ maxDepth: 3 }) });
  expect(limitOf(() => document.patch([{ op: 'move', from: '/a', path: '/b/a' }]))).toBe(
    'maxDepth',
  );
});

test('the changes under a long key share it', () => {
  const [few, many] = [0, 2000].map((n) => Json.parse(`{"${'k'.repeat(30_000)}":${list(n, 0)}}`));
  const { bytes, kept } = heapKeptBy(() => few.diff(many));
  expect(kept[1999].path).toBe(`/${'k'.repeat(30_000)}/1999`);
  expect(bytes).toBeLessThan(6e6);
});

test('an exact number does not keep the text that it came in', () => {
  const idOf = (n) => Json.parse(`[9007199254740993,"${String(n).repeat(4e6)}"]`).nth(0);
  const { bytes, kept } = heapKeptBy(() => [1, 2, 3, 4].map((n) => Json.of(idOf(n))));
  expect(String(kept[0])).toBe('9007199254740993');
  expect(bytes).toBeLessThan(4e6);
});

test('a key of digits takes no room for the indexes below it', () => {
  const { bytes, kept } = heapKeptBy(() => Json.of(Json.parse(list(2000, '{"1000":1.50}'))));
  expect(String(kept)).toBe(list(2000, '{"1000":1.50}'));
  expect(bytes).toBeLessThan(2000 * 2000);
});

describe('an error does not repeat a long path for each issue', () => {
  const keys = Array(300).fill('k'.repeat(150));
  const below = (items) => keys.reduce((inner, key) => ({ [key]: inner }), items);
  const issues = Array.from({ length: 100 }, (_, n) => ({ message: 'no', path: [...keys, n] }));
  const refuser = { '~standard': { validate: () => ({ issues }) } };

  test.each([
    ['in copying', EncodeError, () => Json.of(below(Array(100).fill(NaN)))],
    ['in validate', TypeMismatchError, () => Json.of(below(Array(100).fill(0))).validate(refuser)],
  ])('%s', (_, type, work) => {
    const error = thrown(type, work);
    expect(error.issues).toHaveLength(100);
    expect(error.issues[0].segments).toEqual([...keys, 0]);
    expect(JSON.stringify(error.issues).length).toBeLessThan(5 * 300 * 150);
  });
});

test('nested readers of either give at most maxIssues', () => {
  const read = (depth) => (it) => (depth ? it.either(read(depth - 1), read(depth - 1)) : it.int());
  expect(thrown(TypeMismatchError, () => Json.of('x').apply(read(8))).issues).toHaveLength(100);
});

describe('a result out of proportion is a LimitError', () => {
  const seed = ['x'.repeat(5000)];
  const doubled = (times) => Array.from({ length: times }).reduce((it) => [it, it], seed);
  const empty = () => Json.of({});
  const underLongKey = (items) => Json.parse(`{"${'k'.repeat(50_000)}":${list(items, 0)}}`);

  test.each([
    ['copies', () => Json.of(seed).patch(Array(40).fill({ op: 'copy', from: '', path: '/-' }))],
    ['shared objects in of', () => Json.of(doubled(40))],
    ['shared objects in encode', () => Json.encode(doubled(40))],
    ['shared objects in set', () => empty().set('a', doubled(40))],
    ['shared objects in merge', () => empty().merge({ a: doubled(40) })],
    ['shared objects in diff', () => empty().diff(doubled(40))],
    [
      'one value in many operations',
      () => empty().patch(Array(999).fill({ op: 'add', path: '/a', value: doubled(8) })),
    ],
    ['indents', () => Json.parse(nest(500, list(20_000, 0))).toString(10)],
    ['paths', () => underLongKey(0).diff(underLongKey(5000))],
    ['matches', () => Json.parse(nest(40, 0)).query(`$${"['a','a']".repeat(40)}`)],
    ['a long pattern', () => Json.of(['.|'.repeat(1e6)]).query("$[?search('a', @)]")],
    ['pattern steps', () => Json.of(['a'.repeat(9000)]).query("$[?search(@, '(a?){9000}b')]")],
    ['pattern repeats', () => Json.of(['a']).query("$[?match(@, '((){99999}){99999}')]")],
  ])('%s', (_, work) => {
    expect(limitOf(work)).toBe('maxSize');
  });

  test('which a higher maxSize lifts, and a lower one leaves alone', () => {
    const of = (times, maxSize) =>
      Json.of(doubled(times), { serializer: new Serializer({ maxSize }) });
    expect(limitOf(() => of(15, undefined))).toBe('maxSize');
    expect(of(15, Infinity).kind).toBe('array');
    expect(of(10, 100).kind).toBe('array');
  });
});
