import { fromPlain, toPlain } from 'classwire';
import { DIALECTS, TypedProject } from '../support/typed-project';
import { fixed, lint, remaining } from './lint';

jest.mock('typescript', () => jest.requireActual('../support/compilers').typescript());

const BARE = "import { JsonProperty } from 'classwire';\n";
const many = Array.from({ length: 12 }, (_, index) => index);

const files = {
  'lib/kinds': `${BARE}
    export enum Color { Red }
    export default class Pen { @JsonProperty() n = 0 }
    export interface Shape { color: Color; pens: Pen[] }
    export namespace Paper { export enum Size { A4 } }`,
  'lib/index': `export type { Color } from './kinds';`,
  typeOnly: `${BARE}import type {
  Color as Hue, // a note
  Shape,
} from './lib/kinds';
    export class A { @JsonProperty() hue!: Hue; @JsonProperty() shape!: Shape }`,
  barrel: `${BARE}import { Color } from './lib/index';
    export class A { @JsonProperty() color?: Color }`,
  spaces: `import * as cw from "classwire"
import type * as kinds from "./lib/kinds"
    export class A { @cw.JsonProperty() size!: kinds.Paper.Size | 'none' }`,
  clash: `import { JsonProperty as Mapped } from 'classwire';
    export const t = 1;
    export class String { @Mapped() text?: string }`,
  ...Object.fromEntries(many.map((it) => [`e${it}`, `export enum E${it} { A }`])),
  many: `${BARE}${many.map((it) => `import type { E${it} } from './e${it}';\n`).join('')}
    export class A {
      ${many.map((it) => `@JsonProperty() m${it}!: E${it};`).join('\n')}
      // eslint-disable-next-line classwire/exact-types -- on purpose
      @JsonProperty() kept?: string;
    }`,
  later: `import { JsonProperty, JsonType } from 'classwire';
    export class A {
      @JsonProperty() b!: B;
      @JsonProperty() next?: A;
      @JsonType([B]) all: B[] = [];
      @JsonProperty() kind?: Kind;
    }
    export class B { @JsonProperty() a?: A }
    export enum Kind { One }`,
  author: `${BARE}import type { Book } from './book';
    export class Author { @JsonProperty() debut?: Book }`,
  book: `import { JsonType } from 'classwire';
    import { Author } from './author';
    export class Book { @JsonType(Author) author!: Author }`,
  generic: `${BARE}export class Pair<K, V> { @JsonProperty() entries!: Map<K, V[]> }`,
  inherited: `import { JsonProperty, JsonType, t } from 'classwire';
    export class Base { @JsonType(t.int()) id!: number; @JsonType(String) kind = '' }
    export class Sub extends Base { @JsonProperty('key') id = 1; @JsonProperty() kind: 'a' = 'a' }`,
  defined: `import { defineModel, t } from 'classwire';
    export class A { id?: number; tags: string[] = []; count = 0 }
    defineModel(A, { id: t.int(), tags: { name: 'labels' }, count: {} });`,
};

describe.each(Object.entries(DIALECTS))('%s', (dialect, options) => {
  let project: TypedProject;
  let after: Record<string, string>;
  beforeAll(() => {
    project = fixed(new TypedProject(files, options));
    after = project.files;
  });
  const roundTrip = (data: object, model) => expect(toPlain(fromPlain(data, model))).toEqual(data);

  test('one pass of fixes leaves code that compiles and has nothing to report', () => {
    expect(project.errors()).toEqual([]);
    expect(remaining(project)).toEqual([]);
  });

  test('an import of a type becomes one of its value, with its alias and its comment', () => {
    expect(after.typeOnly).toContain('import {\n  Color as Hue, // a note\n  type Shape,\n}');
    expect(after.typeOnly).toContain("import { JsonType, t } from 'classwire';");
    roundTrip({ hue: 0, shape: { color: 0, pens: [{ n: 1 }] } }, project.load('typeOnly').A);
  });

  test('what a barrel exports as a type comes from its own file', () => {
    expect(after.barrel).toContain("import { Color as Color2 } from './lib/kinds';");
    roundTrip({ color: 0 }, project.load('barrel').A);
  });

  test('namespace imports and double quotes are followed', () => {
    expect(after.spaces).toContain(
      '@cw.JsonType(cw.t.union(cw.t.enum(kinds.Paper.Size), cw.t.literal("none")))',
    );
    roundTrip({ size: 0 }, project.load('spaces').A);
  });

  test('a name that is taken is avoided', () => {
    expect(after.clash).toContain('@JsonType(t2.optional(t2.string()))');
    roundTrip({ text: 'a' }, project.load('clash').String);
  });

  test('a member with the rule turned off is not fixed along with the others', () => {
    expect(after.many).toContain('@JsonType(t.enum(E11)) m11');
    expect(after.many).toContain('@JsonProperty() kept');
  });

  test('a later class is named lazily, and through Ref where metadata is emitted', () => {
    expect(after.later).toContain(
      `@JsonType(() => B) b!: ${dialect === 'legacy' ? 'Ref<B>' : 'B'};`,
    );
    roundTrip({ b: {}, next: { b: {}, all: [{}] }, all: [], kind: 0 }, project.load('later').A);
  });

  test.each(['author', 'book'])('files that name each other load, from %s', (first) => {
    const modules = new Map();
    project.load(first, modules);
    roundTrip({ author: { debut: { author: {} } } }, project.load('book', modules).Book);
  });

  test('type parameters become slots', () => {
    expect(after.generic).toContain('t.map(t.param(0), [t.param(1)])');
  });

  test('an inherited type counts', () => {
    expect(after.inherited).toContain(
      "@JsonProperty('key') id = 1; @JsonType(t.literal('a')) kind",
    );
  });

  test('defineModel is checked like decorators', () => {
    expect(after.defined).toContain(
      "{ id: t.optional(t.int()), tags: { type: [String], name: 'labels' }, count: {} }",
    );
  });
});

test('no import is written that would load a subclass before its base, or that cannot be', () => {
  const project = new TypedProject({
    base: `${BARE}import type { Sub, Holder } from './sub';
      export class Base { @JsonProperty() sub?: Sub; @JsonProperty() holder!: Holder }`,
    sub: `import { Base } from './base';
      enum Secret { A }
      export interface Holder { secret: Secret }
      export class Sub extends Base {}`,
  });
  expect(lint(project, 'base').map(({ message, fix }) => fix ?? message)).toEqual([
    expect.stringContaining('would load Sub before its base class'),
    expect.stringContaining('Secret cannot be imported here'),
  ]);
});
