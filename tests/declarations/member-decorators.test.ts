import {
  DateFormat,
  DefinitionError,
  EnumFormat,
  JsonDateTime,
  JsonEnum,
  JsonIgnore,
  JsonProperty,
  JsonType,
  Serializer,
  camelToSnake,
  deserialize,
  serialize,
  t,
} from 'classwire';
import { thrown } from '../support/issues';
import { expectWire, make, refusedText, refusedValue } from '../support/wire';

enum Size {
  Small,
  Large,
}

const day = new Date('2024-03-10T00:00:00Z');
const snake = new Serializer({ namingPolicy: camelToSnake });

describe('@JsonProperty', () => {
  test('maps a member in each of its forms, and a name bypasses the policy', () => {
    class Forms {
      @JsonProperty bareForm = 1;
      @JsonProperty() emptyForm = 2;
      @JsonProperty('Named') namedForm = 3;
      @JsonProperty({ name: 'byOption' }) optionForm = 4;
      @JsonProperty('Both', { type: t.int() }) bothForm = 5;
      @JsonProperty(undefined, { type: Number }) lastForm = 6;
      @JsonProperty('') emptyName = 7;
    }
    const text =
      '{"bare_form":1,"empty_form":2,"Named":3,"byOption":4,"Both":5,"last_form":6,"":7}';
    expectWire(Forms, new Forms(), text, snake);
    expect(snake.deserialize('{"Named":9,"named_form":8,"":0}', Forms)).toMatchObject({
      namedForm: 9,
      emptyName: 0,
    });
  });

  test('an undecorated member crosses in neither direction', () => {
    class User {
      @JsonProperty() name = 'Ada';
      isAdmin = false;
    }
    expect(serialize(make(User, { isAdmin: true }))).toBe('{"name":"Ada"}');
    expect(deserialize('{"isAdmin":true,"other":1}', User)).toStrictEqual(new User());
  });

  test('reads an alias, prefers the declared key, and writes the declared key', () => {
    class Place {
      @JsonProperty({ type: String, aliases: ['zip', 'plz'] }) postcode!: string;
    }
    expect(serialize(deserialize('{"plz":"10115"}', Place))).toBe('{"postcode":"10115"}');
    expect(deserialize('{"zip":"a","postcode":"b","plz":"c"}', Place).postcode).toBe('b');
    expect(refusedText(Place, '{"zip":1}')).toEqual([
      '$.zip type: expected a string, got a number',
    ]);
  });

  test.each([
    [{ optinal: true }, '@JsonProperty has no option "optinal"; did you mean "optional"?'],
    [{ optional: 'yes' }, 'The option optional of @JsonProperty must be true or false'],
    [{ aliases: 'zip' }, 'The option aliases of @JsonProperty must be a list of strings'],
    [{ name: 1 }, 'The option name of @JsonProperty must be a string'],
  ])('refuses the options %j, naming the member', (options, message) => {
    class Wrong {
      @JsonProperty(options as object) value = 0;
    }
    expect(thrown(DefinitionError, () => serialize(new Wrong())).message).toBe(
      `Wrong.value: ${message}`,
    );
  });
});

describe('absent and null', () => {
  class Profile {
    @JsonType(String) name!: string;
    @JsonType(Number) level = 1;
    @JsonProperty({ type: String, optional: true }) nick?: string;
    @JsonType(t.optional(String)) motto?: string;
    @JsonProperty({ type: String, nullable: true }) bio: string | null = 'none';
  }

  test('an absent key leaves the default, and an optional undefined is not written', () => {
    const profile = deserialize('{"name":"Ada"}', Profile);
    expect(profile).toStrictEqual(make(Profile, { name: 'Ada' }));
    expect(serialize(profile)).toBe('{"name":"Ada","level":1,"bio":"none"}');
  });

  test('an absent key without a default is an issue, even if it is nullable', () => {
    expect(refusedText(Profile, '{}')).toEqual([
      '$.name missing: expected a string; the key is missing',
    ]);
    expect(refusedText(t.object({ a: t.nullable(String) }), '{}')).toEqual([
      '$.a missing: expected a string or null; the key is missing',
    ]);
  });

  test('falsy values are defaults too', () => {
    class Falsy {
      @JsonType(Number) zero = 0;
      @JsonType(String) blank = '';
      @JsonType(Boolean) no = false;
      @JsonType(t.nullable(String)) none: string | null = null;
    }
    expect(deserialize('{}', Falsy)).toStrictEqual(new Falsy());
  });

  test('null needs a nullable type, whatever the default and however optional', () => {
    expect(
      refusedText(Profile, '{"name":null,"level":null,"nick":null,"motto":null,"bio":null}'),
    ).toEqual([
      '$.name type: expected a string, got null',
      '$.level type: expected a number, got null',
      '$.nick type: expected a string, got null',
      '$.motto type: expected a string, got null',
    ]);
    expect(deserialize('{"name":"Ada","bio":null}', Profile).bio).toBeNull();
  });

  test('writing a required undefined mentions optional', () => {
    expect(refusedValue(Profile, new Profile())).toEqual([
      '$.name missing: expected a string, got undefined; if it may be absent, declare it optional',
    ]);
  });
});

describe('@JsonDateTime', () => {
  test('maps a date bare, with a format, with a zone and as text', () => {
    class Dates {
      @JsonDateTime bare = day;
      @JsonDateTime('d/m/Y') php = day;
      @JsonDateTime('yyyy-MM-dd HH:mm', { timeZone: 'Asia/Tokyo' }) zoned = day;
      @JsonDateTime(DateFormat.DateOnly, { as: 'string' }) text = '2024-03-10';
    }
    expectWire(
      Dates,
      new Dates(),
      '{"bare":"2024-03-10T00:00:00.000Z","php":"10/03/2024","zoned":"2024-03-10 09:00","text":"2024-03-10"}',
    );
    const issue =
      '$.text value: expected a date as "2024-03-10", got "2024-02-30", which does not exist';
    expect(refusedText(Dates, '{"text":"2024-02-30"}')).toEqual([issue]);
    expect(refusedValue(Dates, make(Dates, { text: '2024-02-30' }))).toEqual([issue]);
  });

  test('applies to the dates inside a collection, but not inside a class or over their own format', () => {
    class Stamp {
      @JsonDateTime() at = day;
    }
    class Diary {
      @JsonDateTime('d/m/Y') @JsonType([Date]) list = [day];
      @JsonType(t.map(String, t.nullable(Date))) @JsonDateTime('Y.m.d') byName = new Map<
        string,
        Date | null
      >([['a', day]]);
      @JsonDateTime('d/m/Y')
      @JsonType(t.tuple(Date, t.date(DateFormat.UnixSeconds), Stamp))
      mixed: [Date, Date, Stamp] = [day, day, new Stamp()];
    }
    expectWire(
      Diary,
      new Diary(),
      '{"list":["10/03/2024"],"byName":{"a":"2024.03.10"},"mixed":["10/03/2024",1710028800,{"at":"2024-03-10T00:00:00.000Z"}]}',
    );
  });

  test('is an error beside a type without a date', () => {
    class Wrong {
      // @ts-expect-error: a string needs `as: 'string'`
      @JsonDateTime('d/m/Y') @JsonType(String) day = '';
    }
    expect(() => serialize(new Wrong())).toThrow(
      "Wrong.day: @JsonDateTime finds no date in this type. For text, use { as: 'string' }",
    );
  });

  test('a bad pattern names its member', () => {
    class Wrong {
      @JsonDateTime('M/d/y') at = day;
    }
    expect(thrown(DefinitionError, () => serialize(new Wrong())).message).toMatch(
      /^Wrong\.at: .*M\/d\/y/,
    );
  });
});

test('@JsonEnum takes a format and a fallback', () => {
  class Shirt {
    @JsonEnum(Size) byValue = Size.Large;
    @JsonEnum(Size, EnumFormat.Name, { fallback: Size.Small }) byName = Size.Large;
  }
  expectWire(Shirt, new Shirt(), '{"byValue":1,"byName":"Large"}');
  expect(deserialize('{"byName":"Huge"}', Shirt).byName).toBe(Size.Small);
});

describe('@JsonIgnore', () => {
  test('leaves a member out in the directions given, and maps it in the other', () => {
    class Flags {
      @JsonIgnore bare = 0;
      @JsonIgnore() @JsonProperty() both = 0;
      @JsonIgnore('serialize') readOnly = 0;
      @JsonIgnore('deserialize') writtenOnly = 0;
      @JsonIgnore(true, false) readToo = 0;
      @JsonIgnore(false, true) writtenToo = 0;
      @JsonIgnore(false, false) neither = 0;
    }
    const ones = JSON.stringify(
      Object.fromEntries(Object.keys(new Flags()).map((key) => [key, 1])),
    );
    expect(serialize(new Flags())).toBe('{"writtenOnly":0,"writtenToo":0,"neither":0}');
    expect(deserialize(ones, Flags)).toStrictEqual(
      make(Flags, { readOnly: 1, readToo: 1, neither: 1 }),
    );
  });

  test('an ignored member needs no type', () => {
    class Cache {
      @JsonProperty() size = 1;
      @JsonIgnore entries?: WeakMap<object, object>;
    }
    expectWire(Cache, new Cache(), '{"size":1}');
  });

  test('two of them add up in either order', () => {
    class Twice {
      @JsonIgnore('serialize') @JsonIgnore('deserialize') a = 0;
      @JsonIgnore('deserialize') @JsonIgnore('serialize') b = 0;
      @JsonProperty() c = 0;
    }
    expect(serialize(new Twice())).toBe('{"c":0}');
    expect(deserialize('{"a":1,"b":1}', Twice)).toStrictEqual(new Twice());
  });

  test('refuses an unknown direction', () => {
    expect(() => {
      class Wrong {
        @JsonIgnore('write' as never) a = 0;
      }
      return Wrong;
    }).toThrow("@JsonIgnore on a takes 'serialize', 'deserialize' or booleans");
  });
});

describe('stacking', () => {
  test('gives the same member in any order', () => {
    class Stacked {
      @JsonProperty('a') @JsonType([Date]) @JsonDateTime('d/m/Y') first = [day];
      @JsonDateTime('d/m/Y') @JsonType([Date]) @JsonProperty('b') second = [day];
      @JsonEnum(Size, EnumFormat.Name) @JsonProperty('c', { nullable: true }) third: Size | null =
        null;
    }
    expectWire(Stacked, new Stacked(), '{"a":["10/03/2024"],"b":["10/03/2024"],"c":null}');
  });

  test.each([
    ['name', JsonProperty('a'), JsonProperty('b')],
    ['type', JsonType(Number), JsonEnum(Size)],
    ['date format', JsonDateTime('d/m/Y'), JsonDateTime('Y-m-d')],
  ])('refuses a second %s', (option, ...decorators) => {
    const [first, second] = decorators as unknown as ReturnType<typeof JsonIgnore>[];
    expect(() => {
      class Wrong {
        @first @second value = 0;
      }
      return Wrong;
    }).toThrow(`The ${option} of the member value is given twice`);
  });
});

describe('a misplaced decorator is refused', () => {
  test('on a static field', () => {
    expect(() => {
      class Wrong {
        @JsonProperty() static count = 0;
      }
      return Wrong;
    }).toThrow(
      '@JsonProperty belongs on a field or accessor, and count is a static field or accessor',
    );
  });

  test('on a method', () => {
    expect(() => {
      class Wrong {
        @JsonProperty() total() {}
      }
      return Wrong;
    }).toThrow('@JsonProperty belongs on a field or accessor, and total is a method');
  });

  test('on a member named by a symbol', () => {
    const key = Symbol();
    expect(() => {
      class Wrong {
        @JsonProperty() [key] = 0;
      }
      return Wrong;
    }).toThrow('@JsonProperty needs a class member whose name is a string');
  });
});
