import {
  JsonExtra,
  JsonIgnore,
  JsonObject,
  JsonType,
  Serializer,
  type Type,
  type TypeLike,
  deserialize,
  fromPlain,
  serialize,
  t,
} from 'classwire';
import { readIssues } from '../../support/issues';
import { expectWire, make, refusedText, refusedValue } from '../../support/wire';

class Teacher {
  @JsonType(String) name = 'Ada';
  @JsonType(String) phone!: string;
}
class Pupil {
  @JsonType(String) name = 'Bo';
  @JsonIgnore phone = 'private';
  @JsonType(Number) year = 3;
}
const PUPIL = '{"name":"Bo","year":3}';

type Holder = [string, (type: TypeLike) => TypeLike, (value: unknown) => unknown, string];

describe.each<Holder>([
  ['a list', (it) => [it], (it) => [it], '[#]'],
  ['a set', (it) => t.set(it), (it) => new Set([it]), '[#]'],
  ['a tuple', (it) => t.tuple(Number, it), (it) => [1, it], '[1,#]'],
  ['a record', (it) => t.record(it), (it) => ({ k: it }), '{"k":#}'],
  ['a map', (it) => t.map(String, it), (it) => new Map([['k', it]]), '{"k":#}'],
  ['an object', (it) => t.object({ k: t.nullable(it) }), (it) => ({ k: it }), '{"k":#}'],
  ['a list of unions', (it) => [t.union(Boolean, it)], (it) => [true, it], '[true,#]'],
])('inside %s', (_, hold, wrap, form) => {
  const union = (...types: TypeLike[]) => t.union(...types.map(hold));
  const wire = (text: string) => form.replace('#', () => text);

  test('an instance is written by its own class', () => {
    expectWire(union(Teacher, Pupil), wrap(new Pupil()), wire(PUPIL));
  });

  test('a tag beats an earlier branch that fits', () => {
    @JsonObject({ tag: 'head' })
    class Head {
      @JsonType(String) name = 'Ada';
    }
    const type = union(t.object({ name: String }), Head);
    const text = wire('{"@type":"head","name":"Ada"}');
    expectWire(type, wrap(new Head()), text);
  });

  test('coerce does not take text for an earlier number', () => {
    expectWire(union(Number, String), wrap('007'), wire('"007"'), new Serializer({ coerce: true }));
  });

  test('a converter takes an instance that shows no member of an all-optional object', () => {
    class Price {
      constructor(readonly cents: number) {}
    }
    const price = t.custom(Number, { read: (it) => new Price(it), write: (it) => it.cents });
    const options = t.object({ note: t.optional(String) });
    for (const type of [union(options, price), union(price, options)]) {
      expectWire(type, wrap(new Price(5)), wire('5'));
      expectWire(type, wrap({}), wire('{}'));
      expectWire(type, wrap({ note: 'a' }), wire('{"note":"a"}'));
    }
  });

  test('a wrong value of a closer branch is not read as defaults', () => {
    class Guest {
      @JsonType(String) name = '';
      @JsonType(Number) nights = 1;
    }
    expect(refusedText(union(Guest, Pupil), wire('{"name":"Bo","year":"3"}'))).toEqual([
      expect.stringMatching(/\.year type: expected a number/),
    ]);
  });
});

describe('an instance', () => {
  test('is not written by another branch where its own does not fit', () => {
    const type = t.union(
      t.object({ kind: t.literal('staff'), who: Teacher }),
      t.object({ kind: t.literal('class'), who: Pupil }),
    );
    expect(refusedValue(type, { kind: 'staff', who: new Pupil() })).toEqual([
      "$ type: an object would be written by one branch, but holds an instance of another's class",
    ]);
  });

  test('may still be cut down to fewer members there', () => {
    const type = t.union(
      t.object({ kind: t.literal('full'), who: Pupil }),
      t.object({ kind: t.literal('brief'), who: t.object({ name: String }) }),
    );
    expect(serialize({ kind: 'brief', who: new Pupil() }, type)).toBe(
      '{"kind":"brief","who":{"name":"Bo"}}',
    );
  });

  test('is refused in a list with one of another branch', () => {
    const list = [make(Teacher, { phone: '1' }), new Pupil()];
    expect(refusedValue(t.union([Teacher], [Pupil]), list)).toEqual([
      expect.stringMatching(/^\$ type: an array would be written by one branch/),
    ]);
  });

  test('goes by its nearest class, unless a list also holds the base', () => {
    @JsonObject({ unknownKeys: 'error' })
    class Base {
      @JsonType(Number) id = 1;
    }
    class Sub extends Base {
      @JsonType(t.optional(String)) note? = 'n';
    }
    const type = t.union([Base], [Sub]);
    expectWire(type, [new Sub()], '[{"id":1,"note":"n"}]');
    expect(serialize([new Base(), new Sub()], type)).toBe('[{"id":1},{"id":1}]');
  });

  test('is not left to an unlisted converter', () => {
    const text = t.custom(String, { read: (it): unknown => it, write: () => 'converted' });
    expect(serialize([new Pupil()], t.union(text, [Pupil]))).toBe(`[${PUPIL}]`);
  });

  test('is copied as its own class by fromPlain', () => {
    expect(fromPlain([new Pupil()], t.union([Teacher], [Pupil]))).toStrictEqual([new Pupil()]);
  });
});

describe('under skipNull', () => {
  const serializer = new Serializer({ skipNull: true });
  class Failed {
    @JsonType(t.nullable(String)) reason!: string | null;
  }
  class Done {
    @JsonType(String) result = 'ok';
    @JsonType(t.nullable(String)) note: string | null = null;
  }

  test.each([t.union(Failed, Done), t.union(Done, Failed)])(
    'each branch gets back what it wrote (%#)',
    (type) => {
      expectWire(type, new Done(), '{"result":"ok"}', serializer);
      expectWire(type, make(Failed, { reason: null }), '{}', serializer);
    },
  );

  test('a null that alone tells two branches apart is written', () => {
    const type = t.union(t.object({ id: Number, end: t.nullable(Date) }), t.object({ id: Number }));
    expectWire(
      [type],
      [{ id: 1, end: null }, { id: 2 }],
      '[{"id":1,"end":null},{"id":2}]',
      serializer,
    );
  });
});

test('under coerce, a blank is text before it is an absent number', () => {
  const type = t.union(t.object({ q: t.optional(Number) }), t.object({ q: String }));
  expectWire(type, { q: '' }, '{"q":""}', new Serializer({ coerce: true }));
});

test('an undeclared key does not count against the first branch that fits', () => {
  const type = t.union(t.object({ a: Number }), t.object({ a: t.optional(Number), b: Number }));
  expect(deserialize('{"a":1,"b":2}', type)).toEqual({ a: 1 });
});

describe('versions', () => {
  @JsonObject({ version: 1 })
  class Entry {
    @JsonType(String) id = 'e';
  }

  test('do not let a base hide its subclass', () => {
    class Noted extends Entry {
      @JsonType(String) note = 'n';
    }
    expect(() => serialize(new Noted(), t.union(Entry, Noted))).toThrow('can never be read');
    expectWire(t.union(Noted, Entry), new Entry(), '{"$version":1,"id":"e"}');
  });

  test('send data to the class that is of its version', () => {
    @JsonObject({ version: 2, migrations: { 1: (it) => it } })
    class Later extends Entry {}
    for (const type of [t.union(Entry, Later), t.union(Later, Entry)]) {
      expectWire(
        [type],
        [new Later(), new Entry()],
        '[{"$version":2,"id":"e"},{"$version":1,"id":"e"}]',
      );
    }
  });

  test('report data that is too new, rather than read it as a class without versions', () => {
    expect(
      refusedText(t.union(t.object({ id: String }), Entry), '{"$version":7,"id":"e"}'),
    ).toEqual(['$.$version value: version 7 is newer than 1, the newest known']);
  });
});

test('a class that collects extra keys hides its subclass', () => {
  class Open {
    @JsonExtra rest = {};
  }
  class Named extends Open {
    @JsonType(String) name = '';
  }
  expect(() => deserialize('{}', t.union(Open, Named))).toThrow('can never be read');
});

test('a branch that several hide together is refused', () => {
  expect(() => deserialize('null', t.union(t.null(), String, t.nullable(Date)))).toThrow(
    /^Branch 3 .* because the branches before it fit all of its values/,
  );
});

describe('a patch', () => {
  class Trip {
    @JsonType(
      t.union(
        t.object({ id: Number, seat: String }),
        t.object({ id: Number, car: String, km: Number }),
      ),
    )
    ride: { id: number; seat: string } | { id: number; car: string; km: number } = {
      id: 1,
      seat: 'A',
    };
  }

  test.each([
    [{ id: 2, car: 'x' }, '$.ride.km missing: expected a number; the key is missing'],
    [{ id: 2, car: 'x', km: 'far' }, '$.ride.km type: expected a number, got a string'],
  ])('that is a bad value of another branch changes nothing (%j)', (ride, issue) => {
    const trip = new Trip();
    expect(readIssues(() => new Serializer().populate(trip, { ride }))).toEqual([issue]);
    expect(trip).toStrictEqual(new Trip());
  });

  test('that is a whole value of another branch replaces the current one', () => {
    const ride = { id: 2, car: 'x', km: 3 };
    expect(new Serializer().populate(new Trip(), { ride }).ride).toStrictEqual(ride);
  });
});

test('a recursive rival that is no union is judged once for each level', () => {
  const chain: Type = t.lazy(() => t.object({ next: t.optional(chain), end: Boolean }));
  const node: Type = t.lazy(() => t.union(chain, t.object({ next: t.optional(node) })));
  let looks = 0;
  let data: unknown;
  for (let level = 0; level < 100; level++) {
    const next = data;
    data = {
      get next() {
        return (looks++, next);
      },
    };
  }
  fromPlain(data, node);
  expect(looks).toBeGreaterThanOrEqual(100);
  expect(looks).toBeLessThan(1000);
});

describe('a version that only one branch knows', () => {
  @JsonObject({ version: 2, migrations: { 1: (it) => it } })
  class Note {
    @JsonType(String) text!: string;
  }
  @JsonObject({ version: 4, migrations: { 3: (it) => ({ body: it.text }) } })
  class Letter {
    @JsonType(String) body!: string;
  }

  test.each([t.union(Note, Letter), t.union(Letter, Note)])(
    'goes to the branch that can migrate it (%#)',
    (type) => {
      const read = (version: number) => deserialize(`{"$version":${version},"text":"hi"}`, type);
      expect(read(3)).toStrictEqual(make(Letter, { body: 'hi' }));
      expect(read(1)).toStrictEqual(make(Note, { text: 'hi' }));
    },
  );

  test('data that is too new is refused, though its shape suits a branch without versions', () => {
    const type = t.union(Note, t.object({ text: t.optional(String) }));
    expect(() => deserialize('{"$version":3,"text":"hi"}', type)).toThrow('newer than 2');
  });
});

test('nulls that tell nested branches apart do not have each level judged again', () => {
  let looks = 0;
  const name = t.string({ pattern: /^a$/ });
  const node: Type<unknown> = t.lazy(() =>
    t.union(
      t.object({ end: t.nullable(Number), items: [node] }),
      t.object({ name: t.optional(name), items: [node] }),
    ),
  );
  const { test: matches } = RegExp.prototype;
  const spy = jest.spyOn(RegExp.prototype, 'test').mockImplementation(function (this: RegExp, it) {
    if (this.source === '^a$') looks++;
    return matches.call(this, it);
  });
  const looksAt = (depth: number) => {
    let value: unknown = { name: 'a', items: [] };
    for (let level = 0; level < depth; level++) value = { end: null, items: [value] };
    looks = 0;
    expect(new Serializer({ skipNull: true }).toPlain(value, node)).toEqual(value);
    return looks;
  };
  try {
    expect(looksAt(1)).toBeGreaterThan(0);
    expect(looksAt(30)).toBe(looksAt(1));
  } finally {
    spy.mockRestore();
  }
});
