import {
  JsonComplete,
  JsonExtra,
  JsonFlatten,
  JsonIgnore,
  JsonProperty,
  JsonType,
  RuleError,
  Serializer,
  deserialize,
  fromPlain,
  serialize,
  t,
} from 'classwire';
import { Structure } from 'classwire/structure';
import { readIssues } from '../../../support/issues';
import { expectWire, make, refusedText, refusedValue } from '../../../support/wire';

class Repo {
  @JsonProperty({ type: String, path: ['owner', 'name'], aliases: ['login'] }) owner!: string;
  @JsonType(Number) id!: number;
  @JsonProperty({ type: t.optional(Number), path: ['owner', 'plan', 'seats'] }) seats?: number;

  @JsonComplete
  check() {
    if (this.seats === 0) throw new RuleError('Too few', { member: 'seats' });
  }
}
class Open extends Repo {
  @JsonIgnore @JsonProperty({ path: ['auth', 'token'] }) token?: string;
  @JsonExtra rest: Record<string, unknown> = {};
}
const strict = new Serializer({ unknownKeys: 'error' });

test('members share the start of a path, and an object with nothing in it is left out', () => {
  const repo = make(Repo, { owner: 'a', id: 1 });
  expectWire(Repo, repo, '{"owner":{"name":"a"},"id":1}', strict);
  expectWire(
    Repo,
    make(Repo, { ...repo, seats: 2 }),
    '{"owner":{"name":"a","plan":{"seats":2}},"id":1}',
  );
});

test.each([
  ['{"id":1}', '$.owner.name missing: expected a string; the key is missing'],
  ['{"id":1,"owner":{"login":1}}', '$.owner.login type: expected a string, got a number'],
  ['{"id":1,"owner":"a"}', '$.owner type: expected an object, got a string'],
  ['{"id":1,"owner":{"name":"a","plan":null}}', '$.owner.plan type: expected an object, got null'],
  ['{"id":1,"owner":{"name":"a","plan":{"seats":0}}}', '$.owner.plan.seats constraint: Too few'],
  [
    '{"id":1,"owner":{"name":"a","plan":{"seats":0},"x":1}}',
    '$.owner.x unknown_key: the key is unknown',
  ],
])('the issue of %s names the wire path', (text, issue) => {
  expect(refusedText(Repo, text, strict)).toEqual([issue]);
});

test('an issue of writing names the wire path too', () => {
  expect(refusedValue(Repo, { owner: 1, id: 1 })).toEqual([
    '$.owner.name type: expected a string, got a number',
  ]);
});

test('null on the way is null for members that all take it', () => {
  class Issue {
    @JsonProperty({ type: t.nullable(String), path: ['milestone', 'title'], message: 'No title' })
    title!: string | null;
  }
  expect(deserialize('{"milestone":null}', Issue).title).toBeNull();
  expect(refusedText(Issue, '{"milestone":{}}')).toEqual(['$.milestone.title missing: No title']);
});

test('@JsonExtra keeps undeclared keys inside the objects of a path, and never a hidden one', () => {
  const open = deserialize('{"owner":{"name":"a","x":1},"id":1,"auth":{"token":"t","y":2}}', Open);
  expect(open.rest).toEqual({ owner: { x: 1 }, auth: { y: 2 } });
  strict.populate(open, { owner: { z: 3 } });
  expect(serialize(open)).toBe('{"owner":{"name":"a","x":1,"z":3},"id":1,"auth":{"y":2}}');
  expect(refusedValue(Open, Object.assign(open, { rest: { owner: { name: 'b' } } }))).toEqual([
    '$.owner.name value: rest holds a key that the class declares',
  ]);
});

test('a @JsonExtra that cannot hold an object refuses such keys', () => {
  class Labels extends Repo {
    @JsonExtra @JsonType(t.record(String)) labels: Record<string, string> = {};
  }
  expect(refusedText(Labels, '{"owner":{"name":"a","x":"1"},"id":1,"y":"2"}')).toEqual([
    '$.owner.x unknown_key: the key is unknown',
  ]);
});

test('exact numbers and kept digits cross at a path, also in a flattened class', () => {
  class Part {
    @JsonProperty({ type: t.bigint({ as: 'number' }), path: ['n', 'big'] }) big!: bigint;
    @JsonProperty({ type: t.json(), path: ['n', 'any'] }) any: unknown;
  }
  class Whole {
    @JsonFlatten(Part) part!: Part;
    @JsonProperty({ type: t.json(), path: ['n', 'own'] }) own: unknown;
  }
  const text = '{"n":{"big":9007199254740993,"any":9007199254740995,"own":9007199254740997}}';
  expect(serialize(deserialize(text, Whole))).toBe(text);
});

test('each object on the way counts towards maxDepth', () => {
  class Deep {
    @JsonProperty({ type: [Number], path: ['a', 'b'] }) list!: number[];
  }
  const read = (maxDepth: number) =>
    new Serializer({ maxDepth }).fromPlain({ a: { b: [1] } }, Deep);
  expect(read(3).list).toEqual([1]);
  expect(() => read(2)).toThrow(/depth|deep/i);
});

test('a path may pass through keys that every object seems to have', () => {
  class Odd {
    @JsonProperty({ type: Number, path: ['__proto__', 'constructor', 'x'] }) x!: number;
  }
  expectWire(Odd, make(Odd, { x: 1 }), '{"__proto__":{"constructor":{"x":1}}}');
  expect('x' in Object).toBe(false);
});

test('populate changes only what is sent, and nothing if an object is wrong', () => {
  const repo = make(Repo, { owner: 'a', id: 1 });
  expect(strict.populate(repo, { owner: { plan: { seats: 3 } } })).toEqual({
    owner: 'a',
    id: 1,
    seats: 3,
  });
  expect(readIssues(() => strict.populate(repo, { id: 2, owner: [] }))).toEqual([
    '$.owner type: expected an object, got an array',
  ]);
  expect(repo.id).toBe(1);
});

test('a union writes a skipped key at its path where it tells the branch', () => {
  class Bare {
    @JsonType(Number) id!: number;
  }
  class Noted extends Bare {
    @JsonProperty({ type: t.nullable(String), path: ['meta', 'note'] }) note!: string | null;
  }
  const value = make(Noted, { id: 1, note: null });
  const skipping = new Serializer({ skipNull: true });
  expectWire(t.union(Noted, Bare), value, '{"id":1,"meta":{"note":null}}', skipping);
});

test('a subclass may move a member to a key, and a key cannot also start a path', () => {
  class Flat extends Repo {
    @JsonProperty('by') override owner = '';
  }
  class Clash extends Repo {
    @JsonProperty({ type: String, name: 'owner' }) other = '';
  }
  expect(fromPlain({ by: 'a', id: 1 }, Flat).owner).toBe('a');
  expect(() => fromPlain({}, Clash)).toThrow('Clash: owner and other both have the key "owner"');
});

test('a structure warns of unknown keys inside the objects of a path', () => {
  const report = Structure.from(Repo).check({ id: 1, owner: { name: 'a', x: 1 } });
  expect(report.findings.map((it) => it.path)).toEqual(['$.owner.x']);
});
