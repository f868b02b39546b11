import {
  IntersectionOf,
  JsonCreator,
  JsonExtra,
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonType,
  OmitOf,
  PartialOf,
  PickOf,
  Serializer,
  UnresolvableClassError,
  camelToSnake,
  deserialize,
  t,
} from 'classwire';
import { readIssues } from '../support/issues';
import { writtenText } from '../support/written-text';

class Task {
  @JsonType(Number) id!: number;
  @JsonType(t.string({ minLength: 1 })) title!: string;
  @JsonProperty() priority = 3;
  @JsonType(t.nullable(String)) note: string | null = null;
  @JsonType([String]) labels: string[] = [];
}

describe('PartialOf', () => {
  class Change extends PartialOf(Task) {}

  test.each([
    {},
    { skipNull: true, skipEmptyArray: true },
    { skipInheritedProperties: true },
    { fields: 'all' as const },
  ])('holds exactly the keys that were sent, under %j', (settings) => {
    const serializer = new Serializer(settings);
    const change = serializer.deserialize('{"title":"x"}', Change);
    expect(Object.entries(change)).toEqual([['title', 'x']]);
    expect(writtenText(change, undefined, serializer)).toBe('{"title":"x"}');
  });

  test('keeps types, constraints and the rule for null', () => {
    expect({ ...deserialize('{"note":null}', Change) }).toEqual({ note: null });
    expect(readIssues(() => deserialize('{"id":null,"title":"","priority":"1"}', Change))).toEqual([
      '$.id type: expected a number, got null',
      '$.title constraint: expected a string with a length of at least 1',
      '$.priority type: expected a number, got a string',
    ]);
  });

  test('leaves its source as it was', () => {
    expect(readIssues(() => deserialize('{"id":1}', Task))).toEqual([
      '$.title missing: expected a string; the key is missing',
    ]);
  });

  test('holds extra keys only if some were sent', () => {
    class Open extends Task {
      @JsonExtra rest = {};
    }
    expect(Object.keys(deserialize('{}', PartialOf(Open)))).toEqual([]);
    expect({ ...deserialize('{"a":1}', PartialOf(Open)) }).toEqual({ rest: { a: 1 } });
  });
});

describe('PickOf and OmitOf', () => {
  test.each([PickOf(Task, ['title', 'labels']), OmitOf(Task, ['id', 'priority', 'note'])])(
    '%p maps its own members only, with defaults of its own',
    (type) => {
      const [first, second] = deserialize('[{"id":1,"title":"a","priority":9},{"title":"b"}]', [
        type,
      ]);
      expect({ ...first }).toStrictEqual({ title: 'a', labels: [] });
      expect(first.labels).not.toBe(second.labels);
      expect(writtenText(Object.assign(new Task(), { id: 1, title: 'a' }), type)).toBe(
        '{"title":"a","labels":[]}',
      );
      expect(readIssues(() => deserialize('{}', type))).toEqual([
        '$.title missing: expected a string; the key is missing',
      ]);
    },
  );

  test('an omitted member does not come back as an extra key', () => {
    class Open extends Task {
      @JsonExtra rest = {};
    }
    expect(deserialize('{"id":1,"title":"a","b":2}', OmitOf(Open, ['id'])).rest).toEqual({ b: 2 });
  });

  test('a source with a creator is never constructed', () => {
    class Money {
      @JsonType(Number) cents = 0;
      constructor(cents: number) {
        this.cents = cents.valueOf();
      }
      @JsonCreator static of({ cents }: Money) {
        return new Money(cents);
      }
    }
    expect({ ...deserialize('{"cents":1}', PickOf(Money, ['cents'])) }).toEqual({ cents: 1 });
  });
});

describe('IntersectionOf', () => {
  test('joins two parts of one class, in either order', () => {
    const [key, rest] = [PickOf(Task, ['id']), PartialOf(OmitOf(Task, ['id']))];
    for (const type of [IntersectionOf(key, rest), IntersectionOf(rest, key)]) {
      expect({ ...deserialize('{"id":1,"priority":2}', type) }).toStrictEqual({
        id: 1,
        priority: 2,
      });
      expect(readIssues(() => deserialize('{}', type))).toEqual([
        '$.id missing: expected a number; the key is missing',
      ]);
    }
  });

  test("takes a shared name from the second class, without the first one's default", () => {
    class Ranked {
      @JsonType(String) priority!: string;
    }
    const first = PickOf(Task, ['priority', 'note']);
    expect(readIssues(() => deserialize('{}', IntersectionOf(first, Ranked)))).toEqual([
      '$.priority missing: expected a string; the key is missing',
    ]);
    expect({ ...deserialize('{}', IntersectionOf(first, PartialOf(Ranked))) }).toStrictEqual({
      note: null,
    });
  });
});

describe('a mapped class', () => {
  @JsonObject({ namingPolicy: camelToSnake, unknownKeys: 'error', tag: 'user', version: 1 })
  class User {
    @JsonProperty({ type: String, aliases: ['login'] }) userName = 'ada';
    @JsonIgnore('serialize') @JsonType(String) password = 'x';
    @JsonProperty({ type: Boolean, views: ['admin'] }) isAdmin = false;
    @JsonType(Number) get nameLength() {
      return this.userName.length;
    }
  }
  class Signup extends OmitOf(User, []) {
    @JsonType(Boolean) acceptsTerms = true;
  }

  test("keeps its source's names, directions and views, but neither tag nor version", () => {
    expect(writtenText(deserialize('{"login":"eve","password":"p"}', Signup))).toBe(
      '{"user_name":"eve","accepts_terms":true}',
    );
    expect(writtenText(new User(), OmitOf(User, ['userName']))).toBe('{"name_length":3}');
    expect(readIssues(() => deserialize('{"is_admin":true}', Signup))).toEqual([
      '$.is_admin unknown_key: the key is unknown',
    ]);
  });

  test("follows fields: 'all'", () => {
    @JsonObject({ fields: 'all' })
    class Options {
      size = 1;
      _cache = 2;
    }
    expect({ ...deserialize('{"size":5,"_cache":5}', PartialOf(Options)) }).toStrictEqual({
      size: 5,
    });
  });

  test('of an undefined class points to a circular import', () => {
    expect(() => PartialOf(undefined as never)).toThrow(UnresolvableClassError);
  });
});
