import {
  IntersectionOf,
  JsonCreator,
  JsonFlatten,
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonType,
  PickOf,
  Serializer,
  deserialize,
  serialize,
  t,
} from 'classwire';
import { toJsonSchema } from 'classwire/schema';
import { readStream, writeStream } from 'classwire/stream';
import { Structure } from 'classwire/structure';
import { expectWire, make, refusedText, refusedValue } from '../../../support/wire';

describe('the three levels', () => {
  @JsonObject({ skipNull: true, skipEmptyArray: false })
  class Post {
    @JsonType(t.nullable(String)) note: string | null = null;
    @JsonProperty({ type: t.nullable(String), skipNull: false }) editor: string | null = null;
    @JsonType([String]) tags: string[] = [];
    @JsonProperty({ type: [String], skipEmptyArray: true }) links: string[] = [];
  }
  class Draft extends Post {}
  class Other {
    @JsonType(t.nullable(String)) rest: string | null = null;
  }

  test('a member beats its class, which beats the setting, also in a subclass', () => {
    const text = '{"editor":null,"tags":[]}';
    expectWire(Post, new Post(), text);
    expectWire(Draft, new Draft(), text, new Serializer({ skipEmptyArray: true }));
  });

  test("a mapped class keeps the options of each member's source", () => {
    const Both = IntersectionOf(PickOf(Post, ['note']), Other);
    expectWire(Both, new Both(), '{"rest":null}');
  });
});

describe('skipDefault', () => {
  const skipping = new Serializer({ skipDefault: true });
  class Job {
    @JsonProperty() retries = 3;
    @JsonType(BigInt) size = 0n;
    @JsonType(t.nullable(String)) note: string | null = null;
    @JsonType(t.set(String)) tags = new Set<string>();
    @JsonType(t.record(Number)) limits: Record<string, number> = {};
  }

  test('leaves out scalars and empty collections that equal the initial ones', () => {
    expectWire(Job, new Job(), '{}', skipping);
    const job = make(Job, { retries: 0, note: '', tags: new Set(['a']), limits: { a: 1 } });
    expectWire(Job, job, '{"retries":0,"note":"","tags":["a"],"limits":{"a":1}}', skipping);
  });

  test('still refuses an empty collection of another kind', () => {
    expect(refusedValue(Job, { ...new Job(), limits: [] }, skipping)).toEqual([
      '$.limits type: expected a plain object, got an array',
    ]);
  });

  test('writes what a new instance may not restore', () => {
    let count = 0;
    const now = Date.now();
    class Entry {
      @JsonProperty() id = count++;
      @JsonProperty() millis = now;
      @JsonProperty() seconds = Math.floor(now / 1000);
      @JsonProperty() day = new Date(now).toISOString().slice(0, 10);
      @JsonType([Number]) sizes = [1];
      @JsonType(Number) @JsonIgnore('deserialize') total = 0;
    }
    expect(Object.keys(skipping.toPlain(new Entry()) as object)).toEqual(Object.keys(new Entry()));
  });

  test('writes everything where reading runs no constructor', () => {
    @JsonObject({ construct: false })
    class Bare {
      @JsonType(Number) n = 1;
    }
    class Made {
      @JsonType(Number) n = 1;
      @JsonCreator static of(members: { n: number }) {
        return Object.assign(new Made(), members);
      }
    }
    expectWire(t.tuple(Bare, Made), [new Bare(), new Made()], '[{"n":1},{"n":1}]', skipping);
  });

  test('writes a number whose digits differ from the default', () => {
    class Reading {
      @JsonType(t.json()) value: unknown = 1;
    }
    const text = '{"value":1.00000000000000000001}';
    expect(skipping.serialize(skipping.deserialize(text, Reading))).toBe(text);
  });

  test('writes the keys that tell a branch of a union', () => {
    class Cat {
      @JsonType(t.literal('cat')) kind = 'cat' as const;
    }
    class Dog {
      @JsonType(t.literal('dog')) kind = 'dog' as const;
      @JsonType(BigInt) chip = 0n;
    }
    const text = '[{},{"kind":"dog","chip":"0"}]';
    expectWire([t.union(Cat, Dog)], [new Cat(), new Dog()], text, skipping);
  });

  test('makes the keys optional in the schema of the output', () => {
    const schema = (serializer: Serializer) =>
      JSON.stringify(toJsonSchema(Job, { direction: 'output', serializer }));
    expect(schema(new Serializer())).toContain('"required"');
    expect(schema(skipping)).not.toContain('"required"');
  });
});

describe('nullAsAbsent', () => {
  @JsonObject({ nullAsAbsent: true })
  class User {
    @JsonProperty({ type: String, aliases: ['login'] }) name!: string;
    @JsonProperty() role = 'guest';
    @JsonType(t.optional(Date)) seen?: Date;
    @JsonType(t.nullable(String)) note: string | null = 'new';
  }

  test('reads null as an absent key, unless the type is nullable', () => {
    expect(deserialize('{"name":"a","role":null,"seen":null,"note":null}', User)).toStrictEqual(
      make(User, { name: 'a', note: null }),
    );
    expect(refusedText(User, '{"name":null}')).toEqual([
      '$.name missing: expected a string; null counts as an absent key',
    ]);
  });

  test('lets an alias stand in for a null', () => {
    expect(deserialize('{"name":null,"login":"a"}', User).name).toBe('a');
  });

  test('writes null as it writes undefined', () => {
    const row = { name: 'a', role: 'b', seen: null, note: null };
    expect(serialize(row, t.union(Number, User))).toBe('{"name":"a","role":"b","note":null}');
    expect(refusedValue(User, { ...row, name: null })).toEqual([
      expect.stringContaining('$.name missing: expected a string, got null or undefined'),
    ]);
  });

  test('leaves the member alone in populate', () => {
    expect(new Serializer().populate(make(User, { role: 'b' }), { role: null }).role).toBe('b');
  });

  test('gives a null to the branch that has a place for it', () => {
    const type = t.union(t.object({ a: t.optional(String) }), t.object({ a: t.null() }));
    expectWire(type, { a: null }, '{"a":null}', new Serializer({ nullAsAbsent: true }));
  });

  test('shows in the schema of the input, where the key may be absent', () => {
    const serializer = new Serializer({ nullAsAbsent: true });
    const schema = (a) => toJsonSchema(t.object({ a }), { direction: 'input', serializer });
    expect(schema(t.optional(String))).toEqual(schema(t.optional(t.nullable(String))));
    expect(JSON.stringify(schema(String))).not.toContain('null');
  });
});

describe('with flattened members and paths', () => {
  const serializer = new Serializer({ skipDefault: true, nullAsAbsent: true });
  class Size {
    @JsonProperty() width = 1;
  }
  class Box {
    @JsonFlatten(Size) usual = new Size();
    @JsonFlatten(Size, { prefix: 'max_' }) most = make(Size, { width: 9 });
    @JsonFlatten(t.optional(Size), { prefix: 'min_' }) least?: Size;
    @JsonProperty({ path: ['owner', 'name'] }) owner = 'none';
  }

  test('a default is written where an object without keys would read as another', () => {
    const box = make(Box, { most: new Size(), least: new Size() });
    expectWire(Box, box, '{"max_width":1,"min_width":1}', serializer);
  });

  test('a null brings no flattened object about, and may stand on the way of a path', () => {
    expect(serializer.deserialize('{"min_width":null,"owner":null}', Box)).toStrictEqual(new Box());
  });
});

test('streams and structures follow the options', async () => {
  @JsonObject({ skipDefault: true, nullAsAbsent: true })
  class Job {
    @JsonProperty() retries = 3;
  }
  const jobs: Job[] = [];
  for await (const job of readStream(writeStream([new Job()], Job), Job)) jobs.push(job);
  for await (const job of readStream(['[{"retries":null}]'], Job)) jobs.push(job);
  expect(jobs).toStrictEqual([new Job(), new Job()]);
  const isValid = (retries) => Structure.from(Job).check({ retries }).ok;
  expect([isValid(null), isValid('3')]).toEqual([true, false]);
});

describe('a converter with an optional wire type', () => {
  const words = t.custom(t.optional(String), {
    read: (text) => text?.split(' ') ?? [],
    write: (list) => list.join(' ') || undefined,
  });

  test('leaves its key out, and reads the absent key', () => {
    expectWire(t.object({ words }), { words: [] }, '{}');
    expectWire(t.object({ words }), { words: ['a', 'b'] }, '{"words":"a b"}');
    expectWire(t.union(Number, t.object({ words })), { words: [] }, '{}');
  });

  test('leaves it out only where the default reads back as the same', () => {
    class Empty {
      @JsonType(words) words: string[] = [];
    }
    class Filled {
      @JsonType(words) words = ['a'];
    }
    expectWire(Empty, new Empty(), '{}');
    expect(refusedValue(Filled, { words: [] })).toEqual([
      expect.stringContaining('$.words value: the converter leaves the key out'),
    ]);
  });

  test('cannot leave out an item', () => {
    expect(refusedValue([words], [[]])).toEqual(['$[0] type: expected a string, got undefined']);
  });
});
