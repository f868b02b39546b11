import { EncodeError } from 'classwire';
import { Json } from 'classwire/document';
import { readIssues, writeIssues } from '../support/issues';

const text = '{"app":{"name":"kiosk","theme":null},"hosts":[{"url":"a"},{"url":"b"}]}';
const config = () => Json.parse(text);

describe('set', () => {
  test('replaces in place, adds at the end, and chains', () => {
    expect(String(config().set('app.name', 'till').set('app.port', 80).at('app'))).toBe(
      '{"name":"till","theme":null,"port":80}',
    );
  });

  test('creates missing objects and arrays', () => {
    const made = Json.of({})
      .set('a.b.c', 1)
      .set('list.0.name', 'x')
      .set('grid.[].[]', true)
      .set(['codes', '404'], 'gone')
      .set(['pairs', 0, '[]'], 2);
    expect(made.value).toEqual({
      a: { b: { c: 1 } },
      list: [{ name: 'x' }],
      grid: [[true]],
      codes: { 404: 'gone' },
      pairs: [[2]],
    });
  });

  test.each(['hosts.2.url', 'hosts.[].url'])('%s appends', (path) => {
    expect(config().set(path, 'c').get('hosts')).toEqual([
      { url: 'a' },
      { url: 'b' },
      { url: 'c' },
    ]);
  });

  test('in an object, digits are a key, and so is [] in a list of steps', () => {
    expect(Json.of({}).set('404', 1).set(['[]'], 2).value).toEqual({ 404: 1, '[]': 2 });
  });

  test.each([
    ['hosts.3', '$.hosts[3] missing: the index is not in an array of length 2'],
    ['fresh.deep.1.x', '$.fresh.deep[1] missing: the index is not in an array of length 0'],
    ['hosts.url', '$.hosts type: expected an object, got an array'],
    ['hosts.length', '$.hosts type: expected an object, got an array'],
    ['app.[]', '$.app type: expected an array, got an object'],
    ['app.name.short', '$.app.name type: expected an object, got a string'],
    ['app.theme.dark', '$.app.theme type: expected an object, got null'],
  ])('refuses %s, and changes nothing', (path, issue) => {
    const document = config();
    expect(readIssues(() => document.set(path, 0))).toEqual([issue]);
    expect(String(document)).toBe(text);
  });

  test('refuses what is not JSON, and changes nothing', () => {
    const document = config();
    expect(writeIssues(() => document.set('new.list.[]', { at: undefined }))).toEqual([
      '$.new.list[0].at type: expected a JSON value, got undefined',
    ]);
    expect(String(document)).toBe(text);
  });

  test('the empty path is the value itself', () => {
    const document = config();
    for (const url of document.query('$..url')) url.set('', `${url.string()}!`);
    expect(document.get('hosts')).toEqual([{ url: 'a!' }, { url: 'b!' }]);
    expect(String(document.set([], 5))).toBe('5');
  });
});

describe('remove', () => {
  test('takes out a key, or an item without leaving a hole', () => {
    const document = config();
    expect([document.remove('app.theme'), document.remove('hosts.0')]).toEqual([true, true]);
    expect(String(document)).toBe('{"app":{"name":"kiosk"},"hosts":[{"url":"b"}]}');
  });

  test('an absent key gives false', () => {
    expect([config().remove('app.port'), config().remove('db.port')]).toEqual([false, false]);
  });

  test('an index past the end, a wrong container and the root are errors', () => {
    expect(() => config().remove('hosts.2')).toThrow('$.hosts[2]: the index is not in');
    expect(() => config().remove('app.name.x')).toThrow('expected an object, got a string');
    expect(() => config().remove('')).toThrow('the root cannot be removed');
  });
});

describe('values of one document', () => {
  test('see each other’s edits', () => {
    const document = config();
    const app = document.at('app');
    app.set('port', 80);
    document.set('app.debug', true);
    expect([document.int('app.port'), app.boolean('debug')]).toEqual([80, true]);
  });

  test('an edit through a value that has left the document is refused', () => {
    const document = config();
    const [app, url] = [document.at('app'), document.at('hosts.0.url')];
    document.set('app', {}).remove('hosts.0');
    expect(() => app.set('port', 80)).toThrow('$.app: an earlier edit has replaced or removed');
    expect(() => url.remove('')).toThrow('$.hosts[0]: an earlier edit');
    expect(String(document)).toBe('{"app":{},"hosts":[{"url":"b"}]}');
  });

  test('a scalar that has shifted in its array is found again', () => {
    const document = Json.of([0, 0, 5, 0, 7]);
    for (const item of document.query('$[?@ == 0]')) item.remove('');
    expect(document.value).toEqual([5, 7]);
  });

  test('an equal neighbour is not taken for an item that has shifted or gone', () => {
    const document = Json.of([0, 0, 0]);
    const [first, second] = document.items();
    first.remove('');
    second.set('', 9);
    expect(document.value).toEqual([9, 0]);
    document.nth(0).set('', 0);
    expect(() => first.remove('')).toThrow('$[0]: an earlier edit');
  });

  test('the key and path of an item follow the removals before it', () => {
    const document = Json.of([0, 1, 0, { id: 2 }, 3]);
    const id = document.at('3.id');
    for (const item of document.query('$[?@ == 0]')) item.parent.remove([item.key]);
    expect(document.value).toEqual([1, { id: 2 }, 3]);
    expect([id.path, id.parent.key]).toEqual(['$[1].id', 1]);
    expect(() => id.string()).toThrow('$[1].id: expected a string');
  });

  test.each([[null], [7], [[1, 5]]])(
    'an item has left the document once its array is set to %j',
    (other) => {
      const list = Json.of({ list: [1, 2] }).at('list');
      const first = list.nth(0);
      list.set('', other);
      expect(() => first.set('', 9)).toThrow('$.list[0]: an earlier edit has replaced or removed');
      expect(list.parent.value).toEqual({ list: other });
    },
  );

  test('an object that has shifted in its array is found again', () => {
    const document = Json.of([{ old: true }, { id: 1 }, { old: true }, { id: 2 }, { old: true }]);
    for (const item of document.query('$[?@.old]')) item.remove('');
    expect(document.value).toEqual([{ id: 1 }, { id: 2 }]);
  });
});

describe('sharing', () => {
  test('Json.of and set copy what they are given', () => {
    const shared = { tags: ['a'] };
    const document = Json.of({ x: shared, y: shared }).set('z', shared);
    document.set('x.tags.[]', 'b');
    shared.tags.push('c');
    expect(String(document)).toBe('{"x":{"tags":["a","b"]},"y":{"tags":["a"]},"z":{"tags":["a"]}}');
    expect(shared.tags).toEqual(['a', 'c']);
  });

  test('a document can be set into itself', () => {
    const document = Json.of({ a: 1 });
    document.set('copy', document).set('a', 2);
    expect(document.value).toEqual({ a: 2, copy: { a: 1 } });
  });

  test('merge, patch, diff and toJSON share nothing with their sources', () => {
    const [a, b] = [Json.of({ p: { n: 1 } }), Json.of({ q: { n: 1 } })];
    const changes = a.diff(b);
    a.merge(b).set('p.n', 2).set('q.n', 2);
    a.patch([]).set('p.n', 3);
    a.patch(changes).set('q.n', 4);
    Object.assign((a.toJSON() as { p: object }).p, { n: 5 });
    expect([String(a), String(b)]).toEqual(['{"p":{"n":1}}', '{"q":{"n":1}}']);
    a.set('p.n', 6);
    b.set('q.n', 6);
    expect(changes.map((it) => it.value ?? it.old)).toEqual([{ n: 1 }, { n: 1 }]);
  });

  test('what was slipped in through value is refused on writing', () => {
    const document = config();
    Object.assign(document.object('app'), { since: new Date() });
    expect(() => document.toString()).toThrow(EncodeError);
  });
});

describe('prototypes', () => {
  const hostile = '{"__proto__":{"hit":1},"constructor":{"prototype":{"hit":1}}}';

  test.each([
    ['set', () => Json.of({}).set('__proto__.hit', 1).set('constructor.prototype.hit', 1)],
    ['Json.of', () => Json.of(JSON.parse(hostile))],
    ['merge', () => Json.of({}).merge(Json.parse(hostile))],
    ['a deep merge', () => Json.of({}).merge(JSON.parse(hostile), { deep: true })],
    ['patch', () => Json.of({}).patch(Json.of({}).diff(Json.parse(hostile)))],
  ])('to %s, their names are ordinary keys', (_, make) => {
    const document = make();
    expect(String(document)).toBe(hostile);
    expect(document.kind).toBe('object');
    expect('hit' in document.object() || 'hit' in {}).toBe(false);
  });

  test.each(['/__proto__/hit', '/constructor/prototype/hit'])('a patch cannot go by %s', (path) => {
    expect(() => Json.of({}).patch([{ op: 'add', path, value: 1 }])).toThrow('the key is missing');
    expect(Json.of({}).query('$["__proto__","constructor"]')).toEqual([]);
  });
});
