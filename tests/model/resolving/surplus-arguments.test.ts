import { DefinitionError, type Type, fromPlain, t } from 'classwire';

const loose = t as unknown as Record<string, (...args: unknown[]) => Type>;
const converter = { read: String, write: String };
const FULL: Record<string, unknown[]> = {
  boolean: [],
  null: [],
  numberText: [],
  url: [],
  json: [],
  unknown: [],
  string: [{}],
  number: [{}],
  int: [{}],
  bigint: [{}],
  bytes: ['hex'],
  param: [0],
  set: [String],
  record: [String],
  nullable: [String],
  optional: [String],
  object: [{}],
  lazy: [() => String],
  date: ['Y', {}],
  array: [String, {}],
  map: [String, String],
  custom: [String, converter],
  preprocess: [String, String],
  enum: [{ A: 1 }, 'name', {}],
  refine: [String, Boolean, 'no'],
};

test.each(Object.entries(FULL))('t.%s refuses a surplus type', (kind, args) => {
  for (const type of [Number, t.int(), [Number], () => Number]) {
    expect(() => fromPlain(null, loose[kind](...args, type))).toThrow(
      `t.${kind} has no use for the type that is its argument ${args.length + 1}`,
    );
  }
});

test.each([
  ['array', [String]],
  ['string', []],
  ['number', []],
  ['bigint', []],
  ['bytes', []],
  ['date', []],
  ['date', ['Y']],
  ['enum', [{ A: 1 }]],
  ['enum', [{ A: 1 }, 'name']],
  ['literal', ['a']],
])('t.%s refuses a type in the place of an option', (kind, args) => {
  for (const type of [Number, t.int(), [Number]]) {
    expect(() => fromPlain(null, loose[kind](...args, type))).toThrow(DefinitionError);
  }
});

test('a builder may be passed to map', () => {
  expect(fromPlain([], t.tuple(...[String].map(t.optional)))).toEqual([]);
  expect(fromPlain([null, 1], t.tuple(...[String, Number].map(t.nullable)))).toEqual([null, 1]);
});
