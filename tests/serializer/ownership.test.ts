import { JsonProperty, JsonType, Serializer, TypeMismatchError, t } from 'classwire';

/** Every object in the value, itself included. */
function objectsIn(value: unknown): object[] {
  if (typeof value !== 'object' || value === null) return [];
  const children =
    value instanceof Map || value instanceof Set ? [...value.values()] : Object.values(value);
  return [value, ...children.flatMap(objectsIn)];
}

function frozen<T>(value: T) {
  objectsIn(value).forEach(Object.freeze);
  return value;
}

function shared(a: unknown, b: unknown) {
  return objectsIn(a).filter((it) => objectsIn(b).includes(it));
}

class Everything {
  @JsonProperty({ type: [[Number]], aliases: ['matrix'] }) grid = [[1], []];
  @JsonType([Date]) dates = [new Date(0)];
  @JsonType(t.tuple(Number, Number)) point: [number, number] = [1, 2];
  @JsonType(t.record([String])) lists = { a: ['x'] } as Record<string, string[]>;
  @JsonType(t.record(Date)) days = { a: new Date(0) } as Record<string, Date>;
  @JsonType(t.map(String, [Number])) map = new Map([['a', [1]]]);
  @JsonType(t.set([Number])) set = new Set([[1]]);
  @JsonType(t.union(String, [Number])) either: string | number[] = [1];
  @JsonType(t.object({ a: [Number] })) shape = { a: [1] };
  @JsonType(t.json()) json: unknown = { a: [{}] };
}

describe.each([{}, { coerce: true, caseInsensitive: true }, { references: true }])(
  'under %j',
  (settings) => {
    const serializer = new Serializer(settings);
    const plain = () => JSON.parse(serializer.serialize(new Everything()));

    test('fromPlain neither changes its input nor shares a container with it', () => {
      const input = frozen(plain());
      const result = serializer.fromPlain(input, Everything);
      expect(result).toStrictEqual(new Everything());
      expect(shared(result, input)).toEqual([]);
    });

    test('a failed fromPlain leaves its input as it was', () => {
      const bad = () => ({ ...plain(), grid: undefined, matrix: [['1']], point: [1, null] });
      const input = bad();
      expect(() => serializer.fromPlain(input, Everything)).toThrow(TypeMismatchError);
      expect(input).toStrictEqual(bad());
    });

    test('writing neither changes the value nor shares a container with it', () => {
      const value = new Everything();
      serializer.serialize(value);
      serializer.serializeToBytes(value);
      expect(shared(serializer.toPlain(value), value)).toEqual([]);
      expect(value).toStrictEqual(new Everything());
      expect(serializer.toPlain(frozen(value))).toEqual(plain());
    });

    test('reading leaves bytes as they were', () => {
      const bytes = serializer.serializeToBytes(new Everything());
      const before = [...bytes];
      serializer.deserialize(bytes, Everything);
      expect([...bytes]).toEqual(before);
    });

    test('instances share no default', () => {
      const [first, second] = serializer.deserialize('[{},{}]', [Everything]);
      expect(shared(first, second)).toEqual([]);
    });
  },
);

test.each(['fromPlain', 'toPlain'] as const)('%s leaves symbol keys behind', (method) => {
  const record = { a: 1, [Symbol('state')]: { secret: true } };
  for (const type of [t.record(Number), t.json()]) {
    expect(Reflect.ownKeys(new Serializer()[method](record, type) as object)).toEqual(['a']);
  }
});
