import { readFileSync } from 'node:fs';
import { LimitError, Serializer, TypeMismatchError } from 'classwire';
import { Json } from 'classwire/document';
import fc from 'fast-check';
import { apply } from 'json-p3';
import { readIssues, thrown } from '../support/issues';
import { dataPath, describeWithData } from '../support/public-data';
import { runs } from '../support/effort';

describe('merge', () => {
  const base = Json.of({ size: 1, log: { level: 'info', to: ['file'] }, cache: { on: true } });
  const local = { size: 2, log: { to: ['tty'] }, cache: null, user: 'kai' };

  test('is shallow by default, and the other side wins', () => {
    expect(base.merge(Json.of(local)).value).toEqual(local);
    expect(base.merge({ user: 'kai' }).keys()).toEqual(['size', 'log', 'cache', 'user']);
  });

  test('deep joins objects, and replaces all else', () => {
    expect(base.merge(local, { deep: true }).value).toEqual({
      ...local,
      log: { level: 'info', to: ['tty'] },
    });
  });

  test('gives a root, also from a part', () => {
    expect(base.at('log').merge({}).at('level').path).toBe('$.level');
  });

  test('needs two objects', () => {
    expect(() => base.at('size').merge({})).toThrow('$.size: expected an object, got a number');
    expect(() => base.merge(base.at('log.to'))).toThrow('$.log.to: expected an object');
    expect(() => base.merge([])).toThrow('expected an object, got an array');
  });
});

describe('diff', () => {
  test('lists each change with its pointer, its value and the old one', () => {
    const before = Json.of({ title: 'Draft', 'a/b~': 1, tags: ['x', 'y', 'z'], same: {} });
    expect(before.diff({ same: {}, title: 'Final', tags: ['w'], by: null })).toStrictEqual([
      { op: 'replace', path: '/title', value: 'Final', old: 'Draft' },
      { op: 'remove', path: '/a~1b~0', old: 1 },
      { op: 'replace', path: '/tags/0', value: 'w', old: 'x' },
      { op: 'remove', path: '/tags/2', old: 'z' },
      { op: 'remove', path: '/tags/1', old: 'y' },
      { op: 'add', path: '/by', value: null },
    ]);
  });

  test('replaces a value of another kind whole, the root too', () => {
    expect(Json.of([]).diff({})).toEqual([{ op: 'replace', path: '', value: {}, old: [] }]);
  });

  // Few keys and values, so that two documents overlap.
  const { similar } = fc.letrec((tie) => ({
    similar: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(0, -0, 1, 'a', null, true),
      fc.array(tie('similar'), { maxLength: 4 }),
      fc.dictionary(fc.constantFrom('a', '', '0', '-', '~1', '/', '__proto__'), tie('similar')),
    ),
  }));

  test.each([
    ['similar', similar],
    ['unrelated', fc.jsonValue()],
  ])('a.patch(a.diff(b)) is b, on random %s documents', (_, documents) => {
    fc.assert(
      fc.property(documents, documents, (first, second) => {
        const [a, b] = [Json.of(first), Json.of(second)];
        const before = String(a);
        expect(a.patch(a.diff(b)).value).toEqual(b.value);
        expect(a.patch(Json.parse(Json.encode(a.diff(b)))).diff(b)).toEqual([]);
        expect(String(a)).toBe(before);
      }),
      { numRuns: runs(500) },
    );
  });

  test('another implementation of RFC 6902 takes it as a patch', () => {
    const [a, b] = [
      { list: [1, 2, 3], 'k/': { x: 1 } },
      { list: [3], 'k/': { y: [] } },
    ];
    expect(apply(Json.of(a).diff(b) as never, a)).toEqual(b);
  });
});

describe('patch', () => {
  const cart = Json.of({ items: ['tea', 'jam'], saved: [] });

  test('applies every kind of operation in order', () => {
    const patched = cart.patch([
      { op: 'test', path: '/items/0', value: 'tea' },
      { op: 'add', path: '/items/1', value: Json.of('rye') },
      { op: 'move', from: '/items/0', path: '/saved/-' },
      { op: 'copy', from: '/saved', path: '/backup' },
      { op: 'replace', path: '/backup/0', value: 'oil' },
      { op: 'remove', path: '/items/1' },
    ]);
    expect(patched.value).toEqual({ items: ['rye'], saved: ['tea'], backup: ['oil'] });
  });

  test('is all or nothing, and names the operation that fails', () => {
    const patch = () =>
      cart.patch([
        { op: 'remove', path: '/saved' },
        { op: 'test', path: '/items/1', value: 'tea' },
      ]);
    expect(readIssues(patch)).toEqual([
      '$.items[1] value: the value is not the one that was expected (operation 1, test)',
    ]);
    expect(cart.keys()).toEqual(['items', 'saved']);
  });

  test.each([
    [{}, '$: expected a patch, which is an array of operations, got an object'],
    [[null], '$[0]: expected an operation in the patch, got null'],
    [[{ op: 'put', path: '' }], '$[0].op: expected one of "add", "remove"'],
    [[{ op: 'add', path: '/a' }], '$[0].value: expected a value in the patch; the key is missing'],
    [[{ op: 'remove', path: 'items' }], '$[0].path: expected a JSON Pointer'],
    [[{ op: 'copy', path: '/a', from: '/~2' }], '$[0].from: expected a JSON Pointer'],
    [[{ op: 'add', path: '/items/3', value: 1 }], '$.items[3]: the index is not in'],
    [[{ op: 'move', from: '/items', path: '/items/0' }], 'cannot be moved into itself'],
    [[{ op: 'remove', path: '' }], 'the root cannot be removed'],
  ])('refuses %j', (operations, message) => {
    expect(thrown(TypeMismatchError, () => cart.patch(operations as never)).message).toContain(
      message,
    );
  });

  test('copies that keep doubling the document end at maxSize', () => {
    const small = Json.of([1], { serializer: new Serializer({ maxSize: 100_000 }) });
    const doubling = Array(60).fill({ op: 'copy', from: '', path: '/-' });
    expect(thrown(LimitError, () => small.patch(doubling)).setting).toBe('maxSize');
  });
});

describeWithData('json-patch-tests', () => {
  test('all 108 enabled cases pass', () => {
    const cases = ['tests.json', 'spec_tests.json']
      .flatMap((file) => JSON.parse(readFileSync(dataPath('json-patch', file), 'utf8')))
      .filter((it) => !it.disabled);
    expect(cases).toHaveLength(108);
    for (const { doc, patch, expected, error } of cases) {
      const document = Json.of(doc);
      if (error) expect(() => document.patch(patch)).toThrow(TypeMismatchError);
      else expect(document.patch(patch).value).toEqual(expected);
      expect(document.value).toEqual(doc);
    }
  });
});

test('a diff stays exact when it is filtered, edited as a document or sent as text', () => {
  const before = Json.parse('{"id":1,"n":1}');
  const changes = before.diff(Json.parse('{"id":9007199254740993,"n":2}'));
  const ofId = changes.filter((it) => it.path === '/id');
  for (const patch of [ofId, Json.parse(Json.encode(ofId))]) {
    expect(String(before.patch(patch))).toBe('{"id":9007199254740993,"n":1}');
  }
  const moved = Json.of(ofId).set('0.path', '/n');
  expect(String(before.patch(moved))).toBe('{"id":1,"n":9007199254740993}');
});
