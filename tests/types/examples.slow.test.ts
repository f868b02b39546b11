import { join, resolve } from 'node:path';
import { typescript } from '../support/compilers';
import { isFullRun } from '../support/effort';
import { TypedProject } from '../support/typed-project';

const ts = typescript();
const src = resolve(__dirname, '../../src');
const NEST = ['nest', 'compat'];

/** The exports that must have an example, by entry point. Any other example is compiled too. */
const MAIN: Record<string, string> = {
  '': `JsonProperty JsonType JsonFlatten JsonDateTime JsonEnum JsonIgnore JsonExtra JsonObject
    JsonComplete JsonCreator defineModel t deserialize tryDeserialize serialize serializeToBytes
    fromPlain toPlain Serializer callContext RuleError TypeMismatchError PartialOf DeepPartialOf
    PickOf OmitOf IntersectionOf`,
  schema: 'toJsonSchema toStandardSchema',
  stream: 'readStream writeStream',
  file: 'loadFile saveFile streamFile loadDocument',
  document: 'Json',
  structure: 'Structure',
  nest: 'ClasswireModule JsonBody JsonResponse JsonUnchecked withOpenApiSchemas',
  compat: 'ValidationPipe ClassSerializerInterceptor fallbacks',
};

/** What an example may use without declaring it. */
const GIVEN = `class User { name = ''; }
class Address { city = ''; }
enum Status { Open, Done }
declare const user: User, users: User[], text: string;`;

const GIVEN_IN_NEST = `import { Body, Get, type INestApplication, Module, Post } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
declare const app: INestApplication, config: OpenAPIObject;`;

// Nest's declarations take seconds to load.
const entries = Object.keys(MAIN).filter((it) => isFullRun || !NEST.includes(it));
const specifierOf = (entry: string) => (entry ? `classwire/${entry}` : 'classwire');
const options = {
  experimentalDecorators: true,
  module: ts.ModuleKind.ES2022,
  lib: ['lib.es2022.d.ts', 'lib.esnext.decorators.d.ts'],
  types: ['node'],
  typeRoots: [join(src, '../node_modules/@types')],
  noUnusedLocals: false,
  paths: Object.fromEntries(entries.map((it) => [specifierOf(it), [join(src, it, 'index.ts')]])),
};

function readExports() {
  const all = entries.map((it) => `import '${specifierOf(it)}';`).join('\n');
  const { program } = new TypedProject({ all }, options);
  const checker = program.getTypeChecker();
  return entries.flatMap((entry) => {
    const module = checker.getSymbolAtLocation(
      program.getSourceFile(join(src, entry, 'index.ts'))!,
    )!;
    return checker.getExportsOfModule(module).map((it) => ({
      entry,
      name: it.name,
      tags: checker.getAliasedSymbol(it).getJsDocTags(checker),
    }));
  });
}

const exported = readExports();
const examples = exported.flatMap(({ entry, name, tags }) =>
  tags
    .filter((it) => it.name === 'example')
    .map((it) => ({ entry, name, text: ts.displayPartsToString(it.text) })),
);

test.each(entries)('the main exports of the entry point "%s" have an example', (entry) => {
  const shown = examples.filter((it) => it.entry === entry && it.text.includes(it.name));
  expect(shown.map((it) => it.name)).toEqual(expect.arrayContaining(MAIN[entry].split(/\s+/)));
});

// The compiler takes a decorator in a fenced block for a tag, so those examples are inline code.
test('no example is cut short by a decorator', () => {
  expect(examples.filter((it) => !/^(`[^`\n]+`|```ts\n[^]+\n```)$/.test(it.text))).toEqual([]);
});

test('every example compiles', () => {
  const files = examples.map(({ entry, name, text }, index) => {
    const code = text.replace(/^`+(ts\n)?|`+$/g, '');
    const imports = exported
      .filter((it) => ['', entry].includes(it.entry) && new RegExp(`\\b${it.name}\\b`).test(code))
      .map((it) => `import { ${it.name} } from '${specifierOf(it.entry)}';`);
    const given = NEST.includes(entry) ? [GIVEN_IN_NEST, GIVEN] : [GIVEN];
    return [`${name}-${index}`, [...imports, ...given, `{\n${code}\n}`].join('\n')];
  });
  const project = new TypedProject(Object.fromEntries(files), options);
  expect(project.errors()).toEqual([]);
});
