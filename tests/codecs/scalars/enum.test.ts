import { EnumFormat, Serializer, camelToPascal, deserialize, serialize, t } from 'classwire';
import { expectWire, refusedText, refusedValue } from '../../support/wire';

enum Numeric {
  Off,
  On,
  Unknown = -1.5,
}
enum Text {
  Red = 'red',
  Green = 'green',
}
enum Mixed {
  No = 0,
  Yes = 'Maybe',
  Maybe = 2,
}
const Constant = { Small: 's', Large: 10 } as const;

describe.each<[Record<string, string | number>, string[]]>([
  [Numeric, ['Off', 'On', 'Unknown']],
  [Text, ['Red', 'Green']],
  [Mixed, ['No', 'Yes', 'Maybe']],
  [Constant, ['Small', 'Large']],
])('every member of %j', (members, names) => {
  const values = names.map((name) => members[name]);

  test.each([
    [EnumFormat.Value, values],
    [EnumFormat.Name, names],
    [EnumFormat.Full, names.map((name) => ({ name, value: members[name] }))],
  ])('has the format %s, from the type or the setting', (enumFormat, wire) => {
    expectWire([t.enum(members, enumFormat)], values, JSON.stringify(wire));
    expectWire([t.enum(members)], values, JSON.stringify(wire), new Serializer({ enumFormat }));
  });
});

test('the keys of the full format pass through the naming policy', () => {
  expectWire(
    t.enum(Numeric, EnumFormat.Full),
    Numeric.On,
    '{"Name":"On","Value":1}',
    new Serializer({ namingPolicy: camelToPascal }),
  );
});

test('reading takes the configured form only, and lists what is allowed', () => {
  expect(refusedText([t.enum(Numeric)], '[2,"On","1"]')).toEqual([
    '$[0] value: expected one of 0, 1, -1.5, got 2',
    '$[1] type: expected one of 0, 1, -1.5, got a string',
    '$[2] type: expected one of 0, 1, -1.5, got a string',
  ]);
  expect(refusedText([t.enum(Text, EnumFormat.Name)], '["red","toString"]')).toEqual([
    '$[0] value: expected one of "Red", "Green", got "red"',
    '$[1] value: expected one of "Red", "Green", got "toString"',
  ]);
});

test("a numeric enum's reverse entries are no members", () => {
  expect(refusedText(t.enum(Numeric, EnumFormat.Name), '"0"')).toHaveLength(1);
  expect(refusedValue(t.enum(Numeric), 'Off')).toEqual([
    '$ value: expected one of 0, 1, -1.5, got "Off"',
  ]);
});

test('the name and the value of the full format must agree', () => {
  const expected = 'expected an object with the "name" and "value" of one of "Red", "Green"';
  expect(
    refusedText(
      [t.enum(Text, EnumFormat.Full)],
      '[{"name":"Red","value":"green"},{"name":"Red"},"red"]',
    ),
  ).toEqual([
    `$[0] value: ${expected}, got one that matches no member`,
    `$[1] value: ${expected}, got one that matches no member`,
    `$[2] type: ${expected}, got a string`,
  ]);
});

test('of two names for one value, both are read and the first is written', () => {
  const type = t.enum({ Grey: 1, Gray: 1 }, EnumFormat.Name);
  expect(serialize(deserialize('"Gray"', type), type)).toBe('"Grey"');
});

test('a fallback stands for an unknown member on reading, never for another kind or on writing', () => {
  const type = t.enum(Numeric, undefined, { fallback: Numeric.Off });
  expect(deserialize('[1,7]', [type])).toEqual([Numeric.On, Numeric.Off]);
  expect(refusedText([type], '[null,"7",{}]')).toHaveLength(3);
  expect(refusedValue(type, 7)).toHaveLength(1);
  const full = t.enum(Text, EnumFormat.Full, { fallback: Text.Red });
  expect(deserialize('{"name":"Blue","value":"blue"}', full)).toBe(Text.Red);
});

test('a long list of members is cut short', () => {
  const many = Object.fromEntries(Array.from({ length: 50 }, (_, n) => [`M${n}`, n]));
  expect(refusedText(t.enum(many), '99')[0]).toMatch(/18, 19 and 30 more, got 99$/);
});
