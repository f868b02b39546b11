import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import { UserProject } from './support/project';
import { quarrels } from './support/quarrels';
import { FILES } from './support/responses';

const ROUTES = Object.entries(FILES).flatMap(([file, text]) =>
  [...text.matchAll(/@Get\('(\w+)'\)/g)].map(([, path]) => `${file.slice(0, -3)}/${path}`),
);

const project = new UserProject(FILES);
let [before, after, report] = [{}, {}, ''];

/** The body of each route, as the files are now. */
async function responses() {
  const app = await NestFactory.create(project.load('main').App, {
    logger: false,
    abortOnError: false,
  });
  await app.listen(0, '127.0.0.1');
  const bodies = {};
  for (const route of ROUTES) {
    const response = await fetch(`${await app.getUrl()}/${route}`);
    bodies[route] = response.ok ? await response.text() : response.status;
  }
  await app.close();
  return bodies;
}

beforeAll(async () => {
  before = await responses();
  const { stdout, stderr, code } = await project.run('migrate', '--write');
  if (code) throw new Error(stderr);
  report = stdout;
  after = await responses();
}, 300_000);
afterAll(() => project.remove());

test.each(ROUTES.filter((it) => it !== 'members/wider'))('%s sends what it did', (route) => {
  expect(before[route]).toEqual(expect.any(String));
  expect(after[route]).toBe(before[route]);
});

test('only what would be sent otherwise is left', () => {
  const left = report.split('\n\n')[1].split('\n').slice(1);
  expect(left.map((it) => it.replace(/^ +\S+ /, ''))).toEqual([
    'Renamed: its code is read by one name and sent by another',
    'Stays: its @Transform uses obj, and not the value alone',
    'Envelope: its @Transform uses obj, and not the value alone',
    'Kept: its @Transform uses obj, and not the value alone',
    'Signed: its @Transform may give a promise',
    'Album: it must move with Signed',
    'Tag: it must move with Typed',
    'Typed: its @Transform uses obj, and not the value alone',
    'Filter: it must move with Search',
    'Search: its @Transform gets an instance that @Type has made',
    'Saved: it must move with Search',
    'Raw: its @Transform uses obj, and not the value alone',
    'Shape: it must move with Canvas',
    'Circle: it must move with Shape',
    'Canvas: its shapes may hold a Circle, whose cost would be sent as Shape sends it',
  ]);
});

test("a member that no longer sends a subclass's own members is named", () => {
  expect(before['members/wider']).toBe('{"pet":{"name":"Rex","breed":"pug"}}');
  expect(after['members/wider']).toBe('{"pet":{"name":"Rex"}}');
  expect(report).toMatch(/An instance of a subclass.*\n +members.ts:\d+ Kennel.pet\n/);
});

test('a call that converts implicitly is named', () => {
  expect(report).toMatch(/The call converts implicitly.*\n +copies.ts:\d+ plainToInstance\n/);
});

test('a second run changes nothing, though the calls that tie classes now go through the bridge', async () => {
  const { stdout } = await project.run('migrate');
  expect(stdout).toContain('Tag: it must move with Typed');
  expect(stdout).toContain('Would convert 0 of 15 classes, changing 0 files.');
}, 300_000);

test('exact-types objects only to the members of a type parameter, which take any JSON', () => {
  expect(quarrels(project, 'copies', 'groups', 'holders', 'members')).toEqual([
    expect.stringContaining('The declaration of item accepts any JSON'),
    expect.stringContaining('The declaration of items accepts any JSON'),
  ]);
}, 300_000);
