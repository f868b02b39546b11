import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { typescript } from '../support/compilers';
import { isFullRun } from '../support/effort';

const ts = typescript();
const root = join(__dirname, '../..');
const node = (...args: string[]) => promisify(execFile)(process.execPath, args, { cwd: root });
const nestOf = { 11: root, 12: join(__dirname, 'v12') };
let folder: string;

function link(from: string, project: string, name: string) {
  const path = join(project, 'node_modules', name);
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.symlinkSync(join(from, 'node_modules', name), path, 'junction');
}

function addOldLibraries(major) {
  const project = join(folder, `nest-${major}`);
  for (const name of ['class-validator', 'class-transformer'])
    if (!fs.existsSync(join(project, 'node_modules', name))) link(root, project, name);
}

/** A project with classwire as it is published, one major of NestJS, and no @nestjs/swagger. */
function install(major: 11 | 12) {
  const project = join(folder, `nest-${major}`);
  const classwire = join(project, 'node_modules/classwire');
  fs.cpSync(join(folder, 'dist'), join(classwire, 'dist'), { recursive: true });
  fs.copyFileSync(join(root, 'package.json'), join(classwire, 'package.json'));
  for (const name of ['rxjs', 'reflect-metadata']) link(root, project, name);
  for (const name of ['common', 'core', 'platform-fastify'])
    link(nestOf[major], project, `@nestjs/${name}`);
}

beforeAll(async () => {
  folder = fs.mkdtempSync(join(tmpdir(), 'classwire-nest-'));
  await node('node_modules/tsdown/dist/run.mjs', '--no-dts', '--out-dir', join(folder, 'dist'));
  install(11);
  install(12);
});

afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

function compiled(path: string, major, extension) {
  const source = fs.readFileSync(join(__dirname, path), 'utf8');
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: extension === 'cjs' ? ts.ModuleKind.CommonJS : ts.ModuleKind.ES2022,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  const file = join(folder, `nest-${major}`, `main.${extension}`);
  fs.writeFileSync(file, ts.transpileModule(source, { compilerOptions }).outputText);
  return file;
}

const builds = [
  [11, 'cjs'],
  [12, 'mjs'],
  [11, 'mjs'],
  [12, 'cjs'],
];

test.each(isFullRun ? builds : builds.slice(0, 2))(
  'the built package serves an application on NestJS %i, as %s',
  async (major, extension) => {
    const file = compiled('installed-app.ts', major, extension);

    const ada = { first_name: 'Ada' };
    const answers = [
      { user: ada, text: JSON.stringify(ada) },
      [ada],
      { statusCode: 400, issues: [{ path: '$.first_name', code: 'missing' }] },
    ];
    expect(JSON.parse((await node(file)).stdout)).toMatchObject({
      express: answers,
      fastify: answers,
    });
  },
);

test("an ES module application needs an alias for the CommonJS build's Serializer", async () => {
  const file = join(folder, 'nest-12', 'mixed.mjs');
  fs.copyFileSync(join(__dirname, 'installed-mixed.mjs'), file);
  expect(JSON.parse((await node(file)).stdout)).toEqual([
    expect.stringMatching(/can't resolve dependencies of the greeting.*Serializer/),
    '{"first_name":"Ada"}',
  ]);
});

if (isFullRun) {
  test.each(builds.slice(0, 2))(
    "classwire/compat answers as Nest's own classes do on NestJS %i, as %s",
    async (major, extension) => {
      addOldLibraries(major);
      const file = compiled('../compat/installed-app.ts', major, extension);
      const [stock, compat] = await Promise.all([node(file, 'stock'), node(file, 'compat')]);
      expect(JSON.parse(compat.stdout)).toEqual({ ...JSON.parse(stock.stdout), fallbacks: [] });
      expect(stock.stdout).not.toMatch(/ 500 |secret/);
    },
  );
}

describe('the start-up check', () => {
  const own = expect.stringContaining('Own.take');
  async function start(...args: string[]) {
    return JSON.parse((await node(join(folder, 'nest-12', 'loading.mjs'), ...args)).stdout);
  }

  beforeAll(() => {
    const project = join(folder, 'nest-12');
    addOldLibraries(12);
    const foreign = join(project, 'node_modules/foreign');
    fs.mkdirSync(foreign);
    fs.writeFileSync(join(foreign, 'index.js'), 'exports.Foreign = class Foreign {};');
    fs.copyFileSync(join(__dirname, 'startup/loading-app.mjs'), join(project, 'loading.mjs'));
  });

  test("loads neither old library, and passes over a package's unchecked body", async () => {
    expect(await start()).toEqual({ errors: [own], loaded: [] });
  });

  test('sees the declarations of both where an ES module has loaded them', async () => {
    expect(await start('legacy')).toEqual({
      errors: [expect.stringContaining('@IsUrl'), expect.stringContaining('@Exclude'), own],
      loaded: ['class-validator', 'class-transformer'],
    });
  });
});
