import { typescript } from '../support/compilers';
import { DIALECTS, TypedProject } from '../support/typed-project';

const ts = typescript();

const PRELUDE = `import { JsonDateTime, JsonEnum, JsonExtra, JsonFlatten, JsonProperty, JsonType, defineModel, t } from 'classwire';
enum Mood { Sad, Glad }
class Item { sku = ''; }
class Order { total = 0; }
type UserId = string & { readonly brand: 'user' };`;

const member = (text: string) => `{ class Model { ${text} } }`;
const entry = (text: string) => `defineModel(Order, { total: ${text} });`;

/** A wrong declaration, the type that it declares and the member's. */
const CASES = [
  [member('@JsonType(String) a!: number;'), 'string', 'number'],
  [member('@JsonType(t.nullable(Item)) a!: Item;'), 'Item | null', 'Item'],
  [member('@JsonType([Number]) a!: UserId[];'), 'number[]', 'UserId[]'],
  [member('@JsonType(t.object({ id: String })) a!: Item;'), '{ id: string; }', 'Item'],
  [member('@JsonType(String) get a() { return 1; }'), 'string', 'number'],
  [member('@JsonType(String) set a(_: number) {}'), 'string', 'number'],
  [member('@JsonType(String) accessor a = 1;'), 'string', 'number'],
  [member('@JsonProperty({ type: [Item] }) a?: Date;'), 'Item[]', 'Date | undefined'],
  [member("@JsonProperty('b', { type: String }) a!: number;"), 'string', 'number'],
  [member('@JsonFlatten(Item) a!: string;'), 'Item', 'string'],
  [member('@JsonDateTime a!: number;'), 'Date', 'number'],
  [member("@JsonDateTime('d/m/Y', { as: 'string' }) a!: Date;"), 'string', 'Date'],
  [member('@JsonEnum(Mood) a!: string;'), 'Mood', 'string'],
  [member('@JsonExtra a!: string;'), 'Record<string, JsonValue>', 'string'],
  [entry('String'), 'string', 'number'],
  [entry('[Item]'), 'Item[]', 'number'],
  [entry('t.optional(t.int())'), 'number | undefined', 'number'],
  [entry("{ name: 'sum', type: String }"), 'string', 'number'],
  [entry('{ type: String, message: (issue) => issue.path }'), 'string', 'number'],
  [entry('{ extra: true }'), 'Record<string, JsonValue>', 'number'],
];

describe.each(Object.entries(DIALECTS))('in the %s dialect', (_, dialect) => {
  let project: TypedProject;

  beforeAll(() => {
    const model = [PRELUDE, ...CASES.map(([source]) => source)].join('\n');
    project = new TypedProject({ model }, { ...dialect, noUnusedLocals: false });
  });

  test.each(CASES)('%s gets one short error with both types', (source, declared, held) => {
    const file = project.file('model');
    const from = file.text.indexOf(source);
    const messages = project.program
      .getSemanticDiagnostics(file)
      .filter(({ start = -1 }) => start >= from && start < from + source.length)
      .map((it) => ts.flattenDiagnosticMessageText(it.messageText, '\n'));
    const sentence = `'classwire: the type': ${declared}; 'does not fit the member': ${held};`;
    expect(messages).toEqual([expect.stringContaining(sentence)]);
    expect(messages[0].indexOf(sentence)).toBeLessThan(90);
    expect(messages[0].length).toBeLessThan(220);
  });
});
