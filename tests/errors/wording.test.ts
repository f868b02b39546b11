import {
  DefinitionError,
  EncodeError,
  type Issue,
  JsonProperty,
  JsonType,
  Serializer,
  TypeMismatchError,
  callContext,
  camelToSnake,
  deserialize,
  fromPlain,
  serialize,
  serializeToBytes,
  t,
  toPlain,
} from 'classwire';
import { Json } from 'classwire/document';
import { toStandardSchema } from 'classwire/schema';
import { readStream } from 'classwire/stream';
import { Structure } from 'classwire/structure';
import { readIssues, thrown, writeIssues } from '../support/issues';

const issuesOf = (action: () => unknown) => thrown(TypeMismatchError, action).issues;
const atPath = ({ path }: Issue) => `see ${path}`;

test.each([
  [t.string({ minLength: 3 }), 'a', 'minLength', 3],
  [t.string({ maxLength: 1 }), 'ab', 'maxLength', 1],
  [t.string({ pattern: /^\d$/ }), 'a', 'pattern', '^\\d$'],
  [t.string({ format: 'email' }), 'a', 'format', 'email'],
  [t.int({ min: 0 }), -1, 'min', 0],
  [t.number({ max: 0 }), 1, 'max', 0],
  [t.array(String, { minItems: 1 }), [], 'minItems', 1],
  [t.array(String, { maxItems: 0 }), ['a'], 'maxItems', 0],
])('a broken constraint names its rule (%#)', (type, value, rule, limit) => {
  const [issue] = issuesOf(() => fromPlain(value, type));
  expect([issue.rule, issue.params]).toEqual([rule, { [rule]: limit }]);
});

test("a type's message words its own constraints and nothing else", () => {
  const type = t.array(t.int({ min: 1 }), { minItems: 3, message: 'Three, please' });
  expect(readIssues(() => fromPlain([0], type))).toEqual([
    '$ constraint: Three, please',
    '$[0] constraint: expected at least 1',
  ]);
  expect(readIssues(() => fromPlain(1, type))).toEqual(['$ type: expected an array, got a number']);
});

describe("a member's message", () => {
  class Form {
    @JsonProperty({
      type: t.array(String, { minItems: 200 }),
      aliases: ['labels'],
      message: atPath,
    })
    tags!: string[];
  }

  test('words each issue at the member, under the key that was sent', () => {
    expect(readIssues(() => fromPlain([{}, { labels: null }], [Form]))).toEqual([
      '$[0].tags missing: see $[0].tags',
      '$[1].labels type: see $[1].labels',
    ]);
  });

  test.each([1, 150])('leaves the %d issues below the member alone', (count) => {
    const all = new Serializer({ maxIssues: Infinity });
    const issues = issuesOf(() => all.fromPlain({ tags: Array(count).fill(1) }, Form));
    expect(issues.map((it) => it.message)).toEqual([
      'see $.tags',
      ...Array(count).fill('expected a string, got a number'),
    ]);
  });

  test('holds in populate and in all that writes', () => {
    const forms = new Serializer().for(Form);
    expect(readIssues(() => forms.populate(new Form(), { tags: 1 }))).toEqual([
      '$.tags type: see $.tags',
    ]);
    for (const write of [serialize, serializeToBytes, toPlain]) {
      expect(writeIssues(() => write(new Form()))).toEqual(['$.tags missing: see $.tags']);
    }
  });
});

test('the nearest words win, and undefined passes to the next', () => {
  class Account {
    @JsonProperty({
      type: t.int({ min: 1, max: 5, message: (it) => (it.rule === 'min' ? 'type' : undefined) }),
      message: (it) => (it.code === 'constraint' ? 'member' : undefined),
    })
    starCount!: number;
  }
  const serializer = new Serializer({
    namingPolicy: camelToSnake,
    messages: (it) => (it.code === 'missing' ? 'setting' : undefined),
  });
  const data = [{ star_count: 0 }, { star_count: 6 }, {}, { star_count: true }];
  expect(issuesOf(() => serializer.fromPlain(data, [Account])).map((it) => it.message)).toEqual([
    'type',
    'member',
    'setting',
    'expected an integer, got a boolean',
  ]);
});

test('the setting leaves the message of t.refine as written', () => {
  const serializer = new Serializer({ messages: () => 'other' });
  const type = t.tuple(
    t.refine(Number, () => false, 'odd'),
    t.refine(Number, () => false, atPath),
  );
  expect(readIssues(() => serializer.fromPlain([1, 1], type))).toEqual([
    '$[0] constraint: odd',
    '$[1] constraint: see $[1]',
  ]);
});

test.each([5, () => 5, async () => 'late'])('the message %p is refused', (message) => {
  expect(() => fromPlain(0, t.int({ min: 1, message: message as never }))).toThrow(DefinitionError);
});

describe('a message function sees the whole path', () => {
  const Count = t.int({ min: 1, message: atPath });
  const at = (path: string) => ({ message: `see ${path}`, rule: 'min', params: { min: 1 } });

  test('in a stream', async () => {
    await expect(readStream('{"rows":[0]}', Count, { at: 'rows' }).next()).rejects.toMatchObject({
      issues: [{ path: '$.rows[0]', ...at('$.rows[0]') }],
    });
  });

  test('in a document, and a call inside that one sees its own', () => {
    const json = Json.parse('{"a":[0]}').at('a');
    expect(issuesOf(() => json.as([Count]))).toMatchObject([{ path: '$.a[0]', ...at('$.a[0]') }]);
    const nested = t.custom(Number, { read: (it) => fromPlain(it, Count), write: Number });
    expect(issuesOf(() => json.as([nested]))).toMatchObject([{ path: '$.a[0]', ...at('$') }]);
  });

  test('in a structure', () => {
    const { findings } = Structure.from(t.object({ a: Count })).check('{"a":0}');
    expect(findings).toMatchObject([{ severity: 'fatal', path: '$.a', ...at('$.a') }]);
  });

  test('in a Standard Schema', () => {
    expect(toStandardSchema([Count])['~standard'].validate([0])).toMatchObject({
      issues: [{ path: [0], ...at('$[0]') }],
    });
  });
});

test("message functions see the call's context", async () => {
  const fromContext = () => callContext<string>();
  const serializer = new Serializer({ messages: fromContext });
  const type = t.tuple(t.int({ min: 1, message: fromContext }), String);
  const expected = { issues: [{ message: 'de' }, { message: 'de' }] };
  const call = { context: 'de' };
  expect(serializer.tryDeserialize('[0,0]', type, call)).toMatchObject({ error: expected });
  const items = readStream('[[0,0]]', type, { serializer, ...call });
  await expect(items.next()).rejects.toMatchObject(expected);
});

describe('hints', () => {
  class User {
    @JsonType(String) name!: string;
    @JsonProperty({ type: Number, message: 'How old?' }) age!: number;
  }

  test('are in the stack, and not in the message', () => {
    const error = thrown(TypeMismatchError, () => deserialize('{"age":null}', User));
    expect(error.stack).toContain('Hint: if $.name may be absent, declare it with t.optional');
    expect(error.stack).toContain('Hint: if $.age may be null, declare it with t.nullable');
    expect(error.stack).toMatch(/^TypeMismatchError: [^]*\n +at /);
    expect(error.message + JSON.stringify(error)).not.toMatch(/t\.(optional|nullable)/);
    expect(thrown(EncodeError, () => serialize(null, String)).stack).toContain('t.nullable');
  });

  test('name the item of a stream, and are not given for other issues', async () => {
    const error = await readStream('[null]', String)
      .next()
      .catch((it) => it);
    expect(error.stack).toMatch(/Item 0[^]*Hint: if \$\[0\] may be null/);
    expect(thrown(TypeMismatchError, () => fromPlain(1, String)).stack).not.toContain('Hint');
  });

  test.each([{ kind: 'cow' }, {}, { kind: 1 }])('a union lists its literals for %j', (value) => {
    const Pet = t.union(t.object({ kind: t.literal('cat') }), t.object({ kind: t.literal('dog') }));
    expect(readIssues(() => fromPlain(value, Pet))).toEqual([
      '$ type: expected an object, got an object whose "kind" is not one of "cat", "dog"',
    ]);
  });
});
