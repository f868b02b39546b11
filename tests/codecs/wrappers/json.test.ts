import { runInNewContext } from 'node:vm';
import { JsonProperty, Serializer, camelToSnake, serialize, t } from 'classwire';
import { expectWire, refusedText, refusedValue } from '../../support/wire';

test.each(['null', '"a"', '1.5', 'false', '[]', '{"someKey":[1,{"toJSON":null}]}'])(
  '%s passes unchanged, whatever the settings',
  (text) => {
    const settings = {
      namingPolicy: camelToSnake,
      skipNull: true,
      skipEmptyArray: true,
      coerce: true,
    };
    expectWire(t.json(), JSON.parse(text), text, new Serializer(settings));
  },
);

class Mapped {
  @JsonProperty() secret = 1;
}

test.each([
  [new Mapped(), 'an instance of Mapped'],
  [new Date(0), 'an instance of Date'],
  [new Map(), 'an instance of Map'],
  [undefined, 'undefined'],
  [NaN, 'NaN'],
  [1n, 'a bigint'],
  [() => 1, 'a function'],
])('%p inside is refused', (value, kind) => {
  expect(refusedValue(t.json(), { a: [value] })).toEqual([
    `$.a[0] type: expected a JSON value, got ${kind}`,
  ]);
});

test('a number too large for a double is refused', () => {
  expect(refusedText(t.json(), '[1e999]')).toEqual([
    '$[0] type: expected a JSON value, got Infinity',
  ]);
});

test('a cycle is an issue', () => {
  const list: unknown[] = [];
  list.push({ list });
  expect(refusedValue(t.json(), list)).toEqual([expect.stringMatching(/^\$\[0\]\.list cycle/)]);
});

test('objects of another realm or without a prototype are plain', () => {
  const value = [runInNewContext('({ a: [1] })'), Object.assign(Object.create(null), { b: 2 })];
  expect(serialize(value, t.json())).toBe('[{"a":[1]},{"b":2}]');
});
