import {
  DefinitionError,
  EnumFormat,
  JsonComplete,
  JsonEnum,
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  TypeMismatchError,
  camelToKebab,
  camelToPascal,
  camelToSnake,
  deserialize,
  serialize,
  t,
} from 'classwire';
import { thrown } from '../support/issues';
import { expectWire, refusedText } from '../support/wire';

describe('@JsonComplete', () => {
  const calls: string[] = [];
  beforeEach(() => void (calls.length = 0));

  class Leaf {
    @JsonType(String) name!: string;
    @JsonComplete done() {
      calls.push(this.name);
    }
  }
  class Base {
    @JsonType([Leaf]) leaves: Leaf[] = [];
    @JsonComplete() first() {
      calls.push('base first');
    }
    @JsonComplete second() {
      calls.push('base second');
    }
  }
  class Tree extends Base {
    @JsonType(Number) height = 0;
    @JsonComplete last() {
      calls.push(`tree of ${this.height}`);
    }
    @JsonComplete override first() {
      calls.push('overridden first');
    }
  }

  test('runs children first, the base class first, and each method once', () => {
    deserialize('{"height":3,"leaves":[{"name":"a"},{"name":"b"}]}', Tree);
    expect(calls).toEqual(['a', 'b', 'overridden first', 'base second', 'tree of 3']);
  });

  test('does not run on an object with an issue, nor twice on a sound one beside it', () => {
    thrown(TypeMismatchError, () => deserialize('{"leaves":[{"name":"a"},{"name":1}]}', Tree));
    expect(calls).toEqual(['a']);
  });

  test('does not run on writing', () => {
    serialize(new Tree());
    expect(calls).toEqual([]);
  });

  test('what it throws is an issue at the object, with the cause', () => {
    const cause = new RangeError('the end is before the start');
    class Span {
      @JsonProperty() end = 0;
      @JsonComplete check() {
        throw cause;
      }
    }
    const error = thrown(TypeMismatchError, () => deserialize('[{}]', [Span]));
    expect(error.issues).toEqual([
      {
        path: '$[0]',
        segments: [0],
        code: 'custom',
        message: 'a @JsonComplete method threw "the end is before the start"',
        cause,
      },
    ]);
    expect(error.cause).toBe(cause);
  });

  test('is refused on a field', () => {
    expect(() => {
      class Wrong {
        @JsonComplete done = () => {};
      }
      return Wrong;
    }).toThrow('@JsonComplete belongs on a method, and done is a field or accessor');
  });
});

describe('@JsonObject', () => {
  test('works with and without parentheses', () => {
    @JsonObject
    class Bare {
      @JsonProperty() a = 1;
    }
    @JsonObject()
    class Called {
      @JsonProperty() a = 1;
    }
    expectWire(Bare, new Bare(), '{"a":1}');
    expectWire(Called, new Called(), '{"a":1}');
  });

  test("its policy beats the serializer's, is inherited, and stops at a nested class", () => {
    class Inner {
      @JsonProperty() innerName = 1;
    }
    @JsonObject({ namingPolicy: camelToKebab })
    class Outer {
      @JsonType(Inner) outerName = new Inner();
    }
    class Child extends Outer {
      @JsonProperty() childName = 2;
    }
    expectWire(
      Child,
      new Child(),
      '{"outer-name":{"inner_name":1},"child-name":2}',
      new Serializer({ namingPolicy: camelToSnake }),
    );
  });

  test('its policy also names the keys of a t.object and a full enum in its members', () => {
    enum Light {
      Red,
    }
    const size = t.object({ widthCm: Number });
    const full = t.enum(Light, EnumFormat.Full);
    @JsonObject({ namingPolicy: camelToPascal })
    class Signal {
      @JsonEnum(Light, EnumFormat.Full) light = Light.Red;
      @JsonType([size]) sizes = [{ widthCm: 1 }];
    }
    expectWire(
      t.tuple(Signal, size, full),
      [new Signal(), { widthCm: 2 }, Light.Red],
      '[{"Light":{"Name":"Red","Value":0},"Sizes":[{"WidthCm":1}]},{"widthCm":2},{"name":"Red","value":0}]',
    );
  });

  test("its unknownKeys beats the serializer's either way", () => {
    @JsonObject({ unknownKeys: 'error' })
    class Strict {
      @JsonProperty() a = 1;
    }
    @JsonObject({ unknownKeys: 'ignore' })
    class Lax extends Strict {}
    expect(refusedText(Strict, '{"zzz":1}')).toEqual(['$.zzz unknown_key: the key is unknown']);
    expect(new Serializer({ unknownKeys: 'error' }).deserialize('{"zzz":1}', Lax)).toStrictEqual(
      new Lax(),
    );
  });

  test('its name appears in messages, and is not inherited', () => {
    @JsonObject({ name: 'Invoice' })
    class a {
      @JsonProperty() n = 1;
    }
    class Credit extends a {}
    expect(refusedText(t.tuple(a, Credit), '[1,1]')).toEqual([
      '$[0] type: expected an object for Invoice, got a number',
      '$[1] type: expected an object for Credit, got a number',
    ]);
  });

  test('refuses an unknown option, naming the class', () => {
    @JsonObject({ namingPolcy: camelToSnake } as object)
    class Wrong {
      @JsonProperty() a = 1;
    }
    expect(() => serialize(new Wrong())).toThrow(
      'Wrong: @JsonObject has no option "namingPolcy"; did you mean "namingPolicy"?',
    );
    expect(() => JsonObject(null as never)).toThrow(DefinitionError);
  });
});

describe('construction', () => {
  test('runs the constructor once for each object, without arguments and without a sample', () => {
    const calls: unknown[][] = [];
    class Counted {
      @JsonType(Number) n = 0;
      constructor(...args: unknown[]) {
        calls.push(args);
      }
    }
    deserialize('[{},{"n":1}]', [Counted]);
    thrown(TypeMismatchError, () => deserialize('{"n":"x"}', Counted));
    expect(calls).toEqual([[], [], []]);
  });

  test('construct: false skips the constructor, and with it the defaults', () => {
    @JsonObject({ construct: false })
    class Account {
      @JsonType(String) owner: string;
      @JsonType(Number) balance = 0;
      constructor(owner: string) {
        this.owner = owner.trim();
      }
    }
    expectWire(Account, new Account('Ada'), '{"owner":"Ada","balance":0}');
    expect(refusedText(Account, '{"owner":"Ada"}')).toEqual([
      '$.balance missing: expected a number; the key is missing',
    ]);
  });

  test('a constructor that needs arguments is an error that names both remedies', () => {
    class Account {
      @JsonType(String) owner: string;
      constructor(owner: string) {
        this.owner = owner.trim();
      }
    }
    const error = thrown(DefinitionError, () => deserialize('{"owner":"Ada"}', Account));
    expect(error.message).toMatch(/constructor of Account.*@JsonCreator.*construct: false/);
    expect(error.cause).toBeInstanceOf(TypeError);
  });

  test('a private constructor is no obstacle', () => {
    class Token {
      @JsonType(String) text = '';
      private constructor() {}
    }
    expect(deserialize('{"text":"x"}', Token)).toBeInstanceOf(Token);
  });
});
