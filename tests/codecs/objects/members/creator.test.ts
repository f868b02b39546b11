import {
  DefinitionError,
  JsonComplete,
  JsonCreator,
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  TypeMismatchError,
  camelToSnake,
  deserialize,
  t,
} from 'classwire';
import { readIssues, thrown } from '../../../support/issues';
import { writtenText } from '../../../support/written-text';

class Range {
  @JsonType(Number) readonly lo: number;
  @JsonType(Number) readonly hi: number;

  constructor(lo: number, hi: number) {
    if (!(lo < hi)) throw new RangeError('lo must be below hi');
    this.lo = lo;
    this.hi = hi;
    Object.freeze(this);
  }

  @JsonCreator
  static of({ lo, hi }: { lo: number; hi: number }) {
    return new Range(lo, hi);
  }
}

describe('@JsonCreator', () => {
  test('builds a frozen value object', () => {
    const range = deserialize('{"hi":2,"lo":1}', Range);
    expect(range).toStrictEqual(new Range(1, 2));
    expect(Object.isFrozen(range)).toBe(true);
    expect(writtenText(range)).toBe('{"lo":1,"hi":2}');
  });

  test('that throws gives an issue at its path, with the cause, beside the other issues', () => {
    const { issues } = thrown(TypeMismatchError, () =>
      deserialize('{"spans":[{"lo":2,"hi":1},{"lo":1}]}', t.object({ spans: [Range] })),
    );
    expect(issues).toEqual([
      {
        path: '$.spans[0]',
        segments: ['spans', 0],
        code: 'custom',
        message: 'the creator of Range threw "lo must be below hi"',
        cause: new RangeError('lo must be below hi'),
      },
      expect.objectContaining({ path: '$.spans[1].hi', code: 'missing' }),
    ]);
  });

  test('gets the decoded members by name, and nothing else', () => {
    const calls: unknown[] = [];
    class Booking {
      @JsonType(Date) bookedAt!: Date;
      @JsonProperty('span', { type: Range }) nights!: Range;
      @JsonType(t.optional(String)) note?: string;
      @JsonProperty({ type: Number, views: ['admin'] }) discount = 0;

      @JsonCreator()
      static from(members: object) {
        calls.push(this, members);
        return new Booking();
      }

      @JsonComplete
      done() {
        calls.push('hook');
      }
    }
    new Serializer({ namingPolicy: camelToSnake }).deserialize(
      '{"booked_at":"1970-01-01","span":{"lo":1,"hi":2},"discount":9,"other":1}',
      Booking,
    );
    expect(calls).toStrictEqual([
      Booking,
      { bookedAt: new Date(0), nights: new Range(1, 2) },
      'hook',
    ]);
  });

  test('is not called on an issue, and a field initialiser is no default', () => {
    const create = jest.fn();
    class Page {
      @JsonType(Number) size = 20;
      @JsonCreator static from() {
        return create();
      }
    }
    expect(readIssues(() => deserialize('{}', Page))).toEqual([
      '$.size missing: expected a number; the key is missing',
    ]);
    expect(create).not.toHaveBeenCalled();
  });

  test('runs for the chosen branch of a union alone', () => {
    const type = [t.union(Range, t.object({ lo: Number }))] as const;
    expect(deserialize('[{"lo":1},{"lo":1,"hi":2}]', type)).toStrictEqual([
      { lo: 1 },
      new Range(1, 2),
    ]);
    expect(readIssues(() => deserialize('[{"lo":2,"hi":1}]', type))).toEqual([
      '$[0] custom: the creator of Range threw "lo must be below hi"',
    ]);
  });

  test('serves a tagged subclass', () => {
    @JsonObject({ discriminator: 'kind' })
    abstract class Limit {}
    @JsonObject({ tag: 'max' })
    class Max extends Limit {
      @JsonType(Number) readonly value: number;
      private constructor(value: number) {
        super();
        this.value = value;
      }
      @JsonCreator static of({ value }: { value: number }) {
        return new Max(value);
      }
    }
    expect(deserialize('{"kind":"max","value":3}', Limit)).toStrictEqual(Max.of({ value: 3 }));
  });

  test('is not inherited, and a constructor that needs arguments points to it', () => {
    class Stay extends Range {}
    const error = thrown(DefinitionError, () => deserialize('{"lo":1,"hi":2}', Stay));
    expect(error.message).toMatch(/constructor of Stay throws without arguments.*@JsonCreator/);
    expect(error.cause).toBeInstanceOf(RangeError);
  });

  test('must return an instance', () => {
    class Point {
      @JsonType(Number) x = 0;
      @JsonCreator static from(members: object) {
        return members;
      }
    }
    expect(thrown(DefinitionError, () => deserialize('{"x":1}', Point)).message).toBe(
      'The @JsonCreator of Point must return an instance of it, not an object',
    );
  });
});

describe('frozen objects', () => {
  test('frozen by the constructor need a creator', () => {
    class Point {
      @JsonType(Number) x = 0;
      constructor() {
        Object.freeze(this);
      }
    }
    expect(thrown(DefinitionError, () => deserialize('{"x":1}', Point)).message).toMatch(
      /Point is frozen before x can be set.*@JsonCreator/,
    );
  });

  test('frozen by a hook need none', () => {
    class Point {
      @JsonType(Number) readonly x: number = 0;
      @JsonComplete seal() {
        Object.freeze(this);
      }
    }
    const point = deserialize('{"x":1}', Point);
    expect([point.x, Object.isFrozen(point)]).toEqual([1, true]);
  });
});

describe('construct: false', () => {
  @JsonObject({ construct: false })
  class Session {
    @JsonType(Number) uses = 0;
    constructor() {
      throw new Error('opens a connection');
    }
  }

  test('skips the constructor, in subclasses too', () => {
    class Guest extends Session {}
    const guest = deserialize('{"uses":2}', Guest);
    expect(guest).toBeInstanceOf(Guest);
    expect({ ...guest }).toEqual({ uses: 2 });
  });

  test('leaves no defaults', () => {
    expect(readIssues(() => deserialize('{}', Session))).toEqual([
      '$.uses missing: expected a number; the key is missing',
    ]);
  });
});

test('a member that no value could be stored in is a fault of the class, not of the input', () => {
  @JsonObject({ construct: false })
  class Skipped {
    @JsonType(String) accessor name = '';
  }
  class Locked {
    @JsonType(String) name = '';
    constructor() {
      Object.defineProperty(this, 'name', { writable: false });
    }
  }
  const fault = (type: typeof Skipped | typeof Locked) =>
    thrown(DefinitionError, () => deserialize('{"name":"Ada"}', type)).message;
  expect(fault(Skipped)).toContain(
    'keeps name in a private field, which construct: false leaves out',
  );
  expect(fault(Locked)).toContain('Locked is frozen before name can be set');
});

test('an async hook is refused, since what it rejects would pass', () => {
  class Account {
    @JsonType(String) name = '';
    @JsonComplete async check() {}
  }
  expect(thrown(DefinitionError, () => deserialize('{}', Account)).message).toBe(
    'A @JsonComplete method cannot be async',
  );
});

test('an async hook that fails leaves no unhandled rejection', async () => {
  class Account {
    @JsonType(String) name = '';
    @JsonComplete async check() {
      throw new Error('too late');
    }
  }
  expect(() => deserialize('{}', Account)).toThrow('A @JsonComplete method cannot be async');
  // Jest fails the test if one shows up by the next turn.
  await new Promise(setImmediate);
});
