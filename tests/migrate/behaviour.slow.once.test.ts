import 'reflect-metadata';
import { lastValueFrom, of } from 'rxjs';
import { FILES, builtIns } from './support/application';
import { UserProject } from './support/project';
import { quarrels } from './support/quarrels';

const MODULES = ['main', 'built-ins', 'requests', 'responses', 'checking'];
const VALUES = [
  ...[undefined, null, true, false, 0, 1, 4, 5, -5, 0.25, '', 'a', 'ab', 'A b', '4', 'true', 'a,b'],
  ...['12345', ' Ada@Example.com ', 'ada@example.com', 'example.com', '#fff', 'US', 'USD', 'en'],
  ...['2024-03-10', '3f2b8c1e-7a4d-4e6b-9c3a-1d2e3f4a5b6c', '10.0.0.1', 'free', 'paid', 'UTC'],
  ...[[], ['a'], ['a', 'a'], ['b', ''], [5], {}, { a: 1 }, [{ town: 'York' }], [{ town: '' }]],
];

const project = new UserProject(FILES);
let [before, after, report] = [undefined, undefined, ''];

beforeAll(async () => {
  before = project.load(...MODULES);
  const { stdout, stderr, code } = await project.run('migrate', '--write');
  if (code) throw new Error(stderr);
  report = stdout;
  after = project.load(...MODULES);
}, 300_000);
afterAll(() => project.remove());

async function answer(side, name, body) {
  try {
    const argument = { type: 'body', metatype: side[name] };
    return JSON.parse(
      JSON.stringify(await side.pipe.transform(JSON.parse(JSON.stringify(body)), argument)),
    );
  } catch (error) {
    if (side === after && !error.getResponse) throw error;
    return 'refused';
  }
}

const messagesFor = (name, body) =>
  after.pipe
    .transform(body, { type: 'body', metatype: after[name] })
    .catch((it) => it.getResponse().message);

/** The values of one member on which the old class and the new one disagree. */
async function disagreements(name, member, rest = {}) {
  const found = [];
  for (const value of VALUES) {
    const [old, now] = await Promise.all(
      [before, after].map((it) => answer(it, name, { ...rest, [member]: value })),
    );
    if (
      JSON.stringify(old, Object.keys({ ...old, ...now, town: 0 }).sort()) !==
      JSON.stringify(now, Object.keys({ ...old, ...now, town: 0 }).sort())
    )
      found.push(value);
  }
  return found;
}

/** The places that the report lists under the difference that starts with these words. */
const namedUnder = (start) => report.split('\n  - ').find((it) => it.startsWith(start)) ?? '';

test('it leaves just what cannot keep its behaviour, whole, with the place and the reason', () => {
  expect(report.split('\n\n')[1].split('\n').slice(1)).toEqual([
    '  left.ts:11 Account: its validator Free is async',
    '  left.ts:11 Admin: its validator Free is async',
    '  left.ts:17 Grouped: it has validation groups',
    '  left.ts:20 Computed: its @Transform uses obj, and not the value alone',
    '  left.ts:23 Versioned: @Expose depends on a version',
  ]);
  expect(project.read('left.ts')).toBe(FILES['left.ts']);
});

test('each built-in validator keeps its verdicts, but that text is now read as a date', async () => {
  const found = {};
  for (const name of builtIns) {
    const values = await disagreements(`${name}Dto`, 'value');
    if (values.length) found[name] = values;
  }
  expect(found).toEqual({
    IsDate: ['2024-03-10'],
    MinDate: ['2024-03-10'],
    MaxDate: ['2024-03-10'],
  });
  expect(namedUnder('Text was not turned into a date')).toContain('MinDateDto.value');
});

const email = 'ada@example.com';

test.each([
  ['Signup', 'email', {}],
  ['Signup', 'plan', { email, vat: 'ab' }],
  ['Signup', 'vat', { email, plan: 'paid' }],
  ['Signup', 'seats', { email }],
  ['Signup', 'tags', { email }],
  ['Signup', 'news', { email }],
  ['Signup', 'slug', { email }],
  ['Signup', 'isAdmin', { email }],
  ['Passwords', 'second', { first: 'ab' }],
  ['Tight', 'second', { first: 'ab' }],
  ['Joined', 'second', { first: 'ab', email, town: 'York' }],
])('%s.%s gives the handler what it did', async (name, member, rest) => {
  expect(await disagreements(name, member, rest)).toEqual([]);
});

test('where a member differs, the report names it', async () => {
  expect(await disagreements('Signup', 'vat', { email })).toContain(5);
  expect(namedUnder('The rules hold only under the condition')).toContain('Signup.vat');
  expect(await disagreements('Address', 'town')).toEqual([]);
  expect(await answer(before, 'Change', { email: null })).not.toBe('refused');
  expect(await answer(after, 'Change', { email: null })).toBe('refused');
  expect(namedUnder('PartialType let null through')).toContain('Change');
  expect(namedUnder('PartialType filled in the defaults')).toContain('DraftChange.pages');
  expect(await answer(after, 'Draft', { isPublic: true })).toEqual({ pages: 1, isPublic: false });
  expect(namedUnder('The whitelist removed it')).toContain('Draft.isPublic');
});

test('a partial keeps the rules between its members, and a list its items', async () => {
  expect(await answer(after, 'Change', { plan: 'paid', vat: 'a' })).toBe('refused');
  expect(await answer(after, 'Change', { plan: 'free', vat: 'a' })).toEqual({
    plan: 'free',
    vat: 'a',
  });
  expect(await disagreements('Signup', 'addresses', { email })).toEqual([]);
});

test('a discriminator chooses the class', async () => {
  const read = (pet) => after.pipe.transform({ pet }, { type: 'body', metatype: after.Owner });
  expect((await read({ kind: 'dog', breed: 'pug' })).pet).toBeInstanceOf(after.Dog);
  await expect(read({ kind: 'cat', breed: 'pug' })).rejects.toThrow();
});

test('messages survive, with their placeholders filled', async () => {
  expect(await messagesFor('Address', {})).toEqual(['town is needed']);
  expect(await messagesFor('Address', { town: '' })).toEqual(['town is needed']);
  expect(await messagesFor('Address', { town: 'London' })).toEqual(['at most 4']);
  expect(await messagesFor('Signup', { email, plan: 'gold' })).toEqual(['gold is no plan']);
  expect(await messagesFor('Passwords', { first: 'a', second: 'b' })).toEqual([
    'second must equal first',
  ]);
});

test('comments, descriptions and names of constants survive', () => {
  const text = project.read('requests.ts');
  for (const it of [
    '/** Where the parcel goes. */',
    '// as the carrier asks',
    "description: 'The town'",
    '@ApiProperty({ deprecated: true })',
    'maxLength: LONGEST',
    'trim: true,',
  ]) {
    expect(text).toContain(it);
  }
  expect(text).not.toContain('class-transformer');
});

test.each(['wrapped', 'plain'])('the response of %s is the same', async (name) => {
  const [old, now] = await Promise.all(
    [before, after].map(async ({ Users, interceptor }) => {
      const handler = Users.prototype[name];
      const context = {
        getHandler: () => handler,
        getClass: () => Users,
        getType: () => 'rpc',
        getArgs: () => [],
        getArgByIndex: () => undefined,
      };
      return lastValueFrom(await interceptor.intercept(context, { handle: () => of(handler()) }));
    }),
  );
  expect(JSON.stringify(old)).toContain('"full_name":"Ada"');
  expect(now).toEqual(old);
});

test('the groups of a route become its views', () => {
  expect(project.read('responses.ts')).toContain("@JsonResponse(User, { views: ['admin'] })");
});

test('direct calls give the same, and hide the same', () => {
  expect(project.read('responses.ts')).toContain('fromPlain(rows, [Card])');
  expect(after.cardsOf([{ id: 1, secret: 's', other: 2 }]).map((it) => ({ ...it }))).toEqual([
    { id: 1 },
  ]);
  expect(after.shown(new after.User())).toEqual(before.shown(new before.User()));
});

test('a function that validates any class serves both kinds', () => {
  expect(after.checkInvite({ email: 'x' })).toEqual(['email']);
  expect(after.checkInvite({ email })).toEqual([]);
  expect(after.faultsOf(before.Invite, { email: 'x' })).toEqual(['email']);
});

test('exact-types objects only where a method checks an enum, for a message with its value', () => {
  expect(quarrels(project, 'requests', 'responses', 'checking')).toEqual([
    expect.stringContaining('The declaration of plan accepts any string'),
  ]);
}, 300_000);

test('a second run changes nothing', async () => {
  const { stdout } = await project.run('migrate');
  expect(stdout).toContain('Would convert 0 of 5 classes, changing 0 files.');
}, 300_000);
