import {
  DefinitionError,
  JsonComplete,
  JsonError,
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  type Type,
  deserialize,
  serialize,
  t,
} from 'classwire';
import { thrown } from '../../support/issues';
import { expectWire, make, refusedText, refusedValue } from '../../support/wire';

class Cat {
  @JsonType(String) name!: string;
  @JsonType(t.int()) lives!: number;
}
class Dog {
  @JsonType(String) name!: string;
  @JsonProperty({ type: String, aliases: ['race'] }) breed!: string;
}
class Fish {
  @JsonType(Number) fins!: number;
}

const pet = t.union(Cat, Dog);
const [cat, dog] = [make(Cat, { name: 'Tom', lives: 9 }), make(Dog, { name: 'Rex', breed: 'pug' })];

describe('reading', () => {
  test('goes by JSON kind', () => {
    expectWire(
      [t.union(String, t.int(), Boolean, t.null(), [Number], Fish)],
      ['1', 1, true, null, [2], make(Fish, { fins: 3 })],
      '["1",1,true,null,[2],{"fins":3}]',
    );
  });

  test('takes the first branch of a kind that fits', () => {
    expectWire(
      [t.union(Date, String)],
      [new Date(0), 'soon'],
      '["1970-01-01T00:00:00.000Z","soon"]',
    );
    expectWire([t.union([Number], [String])], [[1], ['a']], '[[1],["a"]]');
    expectWire([pet], [dog, cat], '[{"name":"Rex","breed":"pug"},{"name":"Tom","lives":9}]');
  });

  test('a tag beats an earlier branch that fits', () => {
    @JsonObject({ tag: 'shark' })
    class Shark {
      @JsonType(Number) fins!: number;
    }
    expectWire(
      [t.union(Fish, Shark)],
      [make(Shark, { fins: 1 }), make(Fish, { fins: 2 })],
      '[{"@type":"shark","fins":1},{"fins":2}]',
    );
  });

  test('a literal member tells objects apart, and picks the branch whose issues are reported', () => {
    const shape = t.union(
      t.object({ kind: t.literal('circle'), size: Number }),
      t.object({ kind: t.literal('path'), size: [Number] }),
    );
    expectWire(shape, { kind: 'path', size: [1] }, '{"kind":"path","size":[1]}');
    const issues = ['$.size type: expected an array, got a number'];
    expect(refusedText(shape, '{"kind":"path","size":1}')).toEqual(issues);
    expect(refusedValue(shape, { kind: 'path', size: 1 })).toEqual(issues);
  });

  test('a branch with all its keys beats one that needs a default; then the most keys win', () => {
    class Small {
      @JsonProperty() a = 0;
      @JsonProperty() x = 0;
    }
    class Large {
      @JsonProperty() a = 0;
      @JsonProperty() b = 0;
      @JsonProperty() y = 0;
    }
    const type = t.union(Small, Large, Fish);
    expect(deserialize('{"a":1,"fins":2}', type)).toBeInstanceOf(Fish);
    expect(deserialize('{"a":1,"b":2}', type)).toBeInstanceOf(Large);
    expect(deserialize('{"a":1}', type)).toBeInstanceOf(Small);
  });

  test('data of an older version is not taken for a wrong value of another branch', () => {
    @JsonObject({ version: 2, migrations: { 1: ({ fins }) => ({ label: fins }) } })
    class Sign {
      @JsonType(String) label!: string;
    }
    expect(deserialize('{"fins":"two"}', t.union(Fish, Sign))).toStrictEqual(
      make(Sign, { label: 'two' }),
    );
  });

  test('runs no code of a branch that is not chosen, and that of the chosen one once', () => {
    const calls: string[] = [];
    const logged = (name: string) =>
      t.custom(String, { read: (it) => (calls.push(name), it), write: (it) => it });
    class Loser {
      @JsonType(logged('loser read')) text = '';
      @JsonType(Number) value = 0;
      constructor() {
        calls.push('loser built');
      }
    }
    class Winner {
      @JsonType(logged('winner read')) text = '';
      @JsonType(String) value = '';
      @JsonComplete done() {
        calls.push('winner done');
      }
    }
    deserialize('{"text":"a","value":"b"}', t.union(Loser, Winner));
    expect(calls).toEqual(['winner read', 'winner done']);
  });

  test('coerce is the last resort', () => {
    const loose = new Serializer({ coerce: true });
    expect(loose.deserialize('["1",1]', [t.union(Number, String)])).toEqual(['1', 1]);
    expect(loose.deserialize('["1","true"]', [t.union(Number, Boolean)])).toEqual([1, true]);
  });

  test('under coerce, a union that lists itself does not wrap a value without end', () => {
    const nested: Type = t.lazy(() => t.union(Number, [nested]));
    const loose = new Serializer({ coerce: true });
    expect(loose.deserialize('["1",["1"]]', nested)).toEqual([1, [1]]);
    expect(refusedText(nested, '"x"', loose)).toEqual([
      '$ type: expected a number or an array, got a string',
    ]);
  });
});

describe('writing', () => {
  test('an instance goes by its nearest class, whatever else would fit', () => {
    class Kitten extends Cat {
      @JsonType(Number) weeks = 8;
    }
    expect(serialize(make(Kitten, { name: 'Kit', lives: 9 }), t.union(Kitten, Cat))).toBe(
      '{"name":"Kit","lives":9,"weeks":8}',
    );
    expect(serialize(Object.assign(make(Dog, dog), { lives: 1 }), pet)).toBe(
      '{"name":"Rex","breed":"pug"}',
    );
  });

  test('a look-alike goes by its shape, and keeps its other fields private', () => {
    expect(serialize({ name: 'Rex', breed: 'pug', chip: 1 }, pet)).toBe(
      '{"name":"Rex","breed":"pug"}',
    );
  });

  test("an instance's getter runs once, also where another branch has a member of its name", () => {
    let calls = 0;
    class Stray {
      @JsonType(String) get name() {
        return `No. ${++calls}`;
      }
    }
    expect(serialize(new Stray(), t.union(Cat, Stray))).toBe('{"name":"No. 1"}');
  });

  test("what a look-alike's getter throws ends in an issue", () => {
    const row = {
      name: 'Tom',
      get lives() {
        throw new Error('detached');
      },
      fins: 'x',
    };
    expect(refusedValue(t.union(Cat, t.object({ id: Number })), row)).toEqual([
      '$.lives custom: the getter threw "detached"',
    ]);
  });

  test('does not guess between converters', () => {
    const convert = { read: (): object => ({}), write: () => 'x' as never };
    expect(refusedValue(t.union(t.custom(String, convert), t.custom(Fish, convert)), {})).toEqual([
      '$ type: several converters might write an object; list their classes in the converters setting',
    ]);
  });

  test.each([
    [t.union(t.int(), String), 0.5, '$ type: expected an integer, got a fraction'],
    [t.union(Date, Number), new Date(NaN), '$ value: expected a valid Date, got an invalid one'],
    [t.union(t.set(String), Number), new Set([1]), '$[0] type: expected a string, got a number'],
    [t.union(t.tuple(String), Number), [1], '$[0] type: expected a string, got a number'],
    [t.union(String, Number), true, '$ type: expected a string or a number, got a boolean'],
    [
      pet,
      make(Cat, { name: 'Tom', lives: 0.5 }),
      '$.lives type: expected an integer, got a fraction',
    ],
  ])('the branch of the same kind explains a failure (%#)', (type, value, issue) => {
    expect(refusedValue(type, value)).toEqual([issue]);
  });
});

describe('an issue', () => {
  test.each([
    [t.union(String, Number), 'a string or a number'],
    [t.union(String, Number, [String], t.null()), 'a string, a number, an array or null'],
    [t.union(Cat, Dog, Fish), 'an object for Cat, Dog or Fish'],
    [t.union(Cat, String, Dog), 'an object for Cat or Dog, or a string'],
    [
      t.union(t.literal('a'), t.literal('b', null), t.enum({ C: 'c' })),
      'one of "a", "b", "c", or null',
    ],
    [t.union(t.literal('auto'), Number), '"auto" or a number'],
    [t.union([String], [Number]), 'an array'],
  ])('lists the branches (%#)', (type, label) => {
    expect(refusedText(type, 'true')).toEqual([`$ type: expected ${label}, got a boolean`]);
  });

  test('comes from the closest branch, counting aliases', () => {
    expect(refusedText(pet, '{"name":"Rex","breed":1}')).toEqual([
      '$.breed type: expected a string, got a number',
    ]);
    expect(refusedText(pet, '{"name":1,"race":"pug"}')).toEqual([
      '$.name type: expected a string, got a number',
    ]);
  });

  test('is about the whole value where no branch is closest', () => {
    expect(refusedText(pet, '{"name":1}')).toEqual([
      '$ type: expected an object for Cat or Dog, got an object that fits none of them',
    ]);
  });

  test('quotes a value among literals as one literal type would', () => {
    expect(refusedText(t.union(t.literal('a'), t.literal('b')), '"c"')).toEqual(
      refusedText(t.literal('a', 'b'), '"c"'),
    );
  });
});

test.each([false, true])('nested unions that all fail take linear work (coerce: %s)', (coerce) => {
  const node: Type = t.lazy(() =>
    t.union(...[Number, String, Boolean].map((leaf) => t.object({ next: t.optional(node), leaf }))),
  );
  /** How often the data is looked at, which counts work without a clock. */
  const looks = (depth: number, use: (serializer: Serializer, data: unknown) => unknown) => {
    let count = 0;
    let data: unknown = { leaf: null };
    for (let level = 0; level < depth; level++) {
      const next = data;
      data = {
        get next() {
          if (++count > 100_000) throw new DefinitionError('The work is exponential');
          return next;
        },
        leaf: true,
      };
    }
    thrown(JsonError, () => use(new Serializer({ coerce }), data));
    return count;
  };
  for (const method of ['fromPlain', 'toPlain'] as const) {
    const use = (serializer: Serializer, data: unknown) => serializer[method](data, node);
    expect(looks(20, use)).toBeGreaterThanOrEqual(20);
    expect(looks(200, use)).toBeLessThan(looks(20, use) * 11);
  }
});

describe('an object that fits no branch', () => {
  const type = t.union(
    t.object({ kind: t.literal('a'), flag: t.optional(t.literal(true)) }),
    t.object({ kind: t.literal('b') }),
  );

  test.each([
    ['{}', /got an object whose "kind" is not one of "a", "b"$/],
    ['{"$ref":"1"}', /got a \$ref to one/],
  ])('is told the true cause: %s', (text, cause) => {
    expect(() => deserialize(text, type)).toThrow(cause);
  });
});
