import {
  EnumFormat,
  JsonProperty,
  Serializer,
  type TypeLike,
  camelToSnake,
  serialize,
  t,
} from 'classwire';
import { expectWire, refusedText, refusedValue } from '../../support/wire';

const snake = new Serializer({ namingPolicy: camelToSnake });

class Point {
  @JsonProperty() posX = 0;
}

describe('a record', () => {
  test('keeps its keys, while its values follow the policy', () => {
    expectWire(t.record(Point), { homeTown: new Point() }, '{"homeTown":{"pos_x":0}}', snake);
  });

  test('reports every wrong value under its key', () => {
    expect(refusedText(t.record(Number), '{"a":"1","b c":null}')).toEqual([
      '$.a type: expected a number, got a string',
      '$["b c"] type: expected a number, got null',
    ]);
  });

  test('is never an array, a Map or an instance', () => {
    expect(refusedValue([t.record(Number)], [[], new Map(), new Point()])).toEqual([
      '$[0] type: expected a plain object, got an array',
      '$[1] type: expected a plain object, got an instance of Map',
      '$[2] type: expected a plain object, got an instance of Point',
    ]);
  });

  test('leaves out undefined only where its values are optional', () => {
    expect(serialize({ a: undefined, b: 1 }, t.record(t.optional(Number)))).toBe('{"b":1}');
    expect(refusedValue(t.record(Number), { a: undefined })).toHaveLength(1);
  });
});

describe('a map', () => {
  enum Mixed {
    One = 1,
    Two = '2',
  }

  test.each<[TypeLike, unknown[], string]>([
    [String, ['someKey', '01'], '{"someKey":0,"01":1}'],
    [Number, [7, -1.5], '{"7":0,"-1.5":1}'],
    [t.literal('a', 'b'), ['b'], '{"b":0}'],
    [t.enum(Mixed), [Mixed.One, Mixed.Two], '{"1":0,"2":1}'],
    [t.enum(Mixed, EnumFormat.Name), [Mixed.Two], '{"Two":0}'],
    [t.enum(Mixed, EnumFormat.Full), [Mixed.Two], '{"Two":0}'],
    [Boolean, [true], '[[true,0]]'],
    [Date, [new Date(0)], '[["1970-01-01T00:00:00.000Z",0]]'],
    [Point, [new Point()], '[[{"pos_x":0},0]]'],
    [t.union(String, Number), ['1', 1], '[["1",0],[1,1]]'],
  ])('is an object or pairs, as its keys allow (%#)', (key, keys, text) => {
    expectWire(t.map(key, Number), new Map(keys.map((it, index) => [it, index])), text, snake);
  });

  test('tells a wrong key from a wrong value', () => {
    expect(refusedText(t.map(t.int(), Number), '{"1":"x","01":1,"1.5":1}')).toEqual([
      '$["1"] type: expected a number, got a string',
      '$["01"] type: as the key, expected an integer, got a string',
      '$["1.5"] type: as the key, expected an integer, got a fraction',
    ]);
    expect(refusedValue(t.map(String, Number), new Map([[1, 1]]))).toEqual([
      '$["1"] type: as the key, expected a string, got a number',
    ]);
  });

  test('refuses each repeated key rather than losing a value', () => {
    const repeated = 'value: expected distinct keys, got a repeated one';
    expect(refusedText(t.map(Boolean, Number), '[[true,1],[true,2],[true,3]]')).toEqual([
      `$[1] ${repeated}`,
      `$[2] ${repeated}`,
    ]);
    expect(
      refusedText(t.map(Number, Number), '{"1":1,"01":2}', new Serializer({ coerce: true })),
    ).toEqual([`$["01"] ${repeated}`]);
  });

  test('is written from a Map only', () => {
    expect(refusedValue(t.map(String, Number), {})).toEqual([
      '$ type: expected a Map, got an object',
    ]);
  });
});

describe('t.object', () => {
  const type = t.object({ firstName: String, homeTown: t.optional(Point) });

  test('is a plain object, named by the policy, without keys for what is absent', () => {
    expectWire(
      [type],
      [{ firstName: 'a' }, { firstName: 'b', homeTown: new Point() }],
      '[{"first_name":"a"},{"first_name":"b","home_town":{"pos_x":0}}]',
      snake,
    );
  });

  test('lets only its members cross', () => {
    expect(serialize({ firstName: 'a', secret: 1 }, type)).toBe('{"firstName":"a"}');
    expect(snake.deserialize('{"first_name":"a","secret":1}', type)).toStrictEqual({
      firstName: 'a',
    });
  });

  test('may be empty, and is never an array', () => {
    expectWire(t.object({}), {}, '{}');
    expect(refusedText(t.object({}), '[]')).toEqual(['$ type: expected an object, got an array']);
  });
});
