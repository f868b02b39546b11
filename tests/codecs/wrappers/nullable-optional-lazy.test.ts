import { type Type, t } from 'classwire';
import { expectWire, refusedText, refusedValue } from '../../support/wire';

test('t.nullable adds null, at the root and inside a list', () => {
  expectWire(t.nullable(Date), null, 'null');
  expectWire([t.nullable(Date)], [null, new Date(0)], '[null,"1970-01-01T00:00:00.000Z"]');
  expect(refusedValue([t.nullable(String)], [undefined])).toEqual([
    '$[0] type: expected a string, got undefined',
  ]);
});

test.each([
  t.optional(t.nullable(String)),
  t.nullable(t.optional(String)),
  t.union(t.optional(String), t.null()),
])('absent, null and a value stay apart however the two nest (%#)', (a) => {
  expectWire([t.object({ a })], [{}, { a: null }, { a: 'x' }], '[{},{"a":null},{"a":"x"}]');
});

test('t.optional does not accept null', () => {
  expect(refusedText(t.optional(String), 'null')).toEqual(['$ type: expected a string, got null']);
});

test('undefined is refused where there is no key to leave out', () => {
  expect(refusedValue([t.optional(String)], ['a', undefined])).toEqual([
    '$[1] type: expected a string, got undefined',
  ]);
  expect(refusedValue(t.optional(String), undefined)).toEqual([
    '$ type: expected a string, got undefined',
  ]);
});

describe('t.lazy', () => {
  const tree: Type = t.lazy(() => t.object({ n: Number, kids: [tree] }));

  test('makes a type recursive', () => {
    expectWire(tree, { n: 1, kids: [{ n: 2, kids: [] }] }, '{"n":1,"kids":[{"n":2,"kids":[]}]}');
  });

  test('takes a plain function, as an ES5 build leaves an arrow', () => {
    expectWire(
      t.lazy(function () {
        return [Number] as const;
      }),
      [1],
      '[1]',
    );
  });

  test('a cycle through it is an issue', () => {
    const nested: Type = t.lazy(() => t.array(nested));
    const list: unknown[] = [];
    list.push(list);
    expect(refusedValue(nested, list)).toEqual([expect.stringMatching(/^\$\[0\] cycle/)]);
  });
});
