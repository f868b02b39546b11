import { DefinitionError, t } from 'classwire';
import { Json } from 'classwire/document';
import { Predicate, Structure } from 'classwire/structure';
import { inputFor } from '../../src/document/read';

jest.mock('../../src/document/read', () => {
  const actual = jest.requireActual('../../src/document/read');
  return { ...actual, inputFor: jest.fn(actual.inputFor) };
});

const key = 'long'.repeat(40);
const nested = (depth, core) => `{"${key}":`.repeat(depth) + core + '}'.repeat(depth);
const lists = Structure.root((it) =>
  Structure.object().placeholder(it).placeholder(Structure.array(Structure.string())),
);

test('findings below a long path do not each repeat it', () => {
  const text = nested(300, JSON.stringify(Array(200).fill(0)));
  const report = lists.check(text);
  for (const output of [report.toText(), report.toHtml(), JSON.stringify(report)]) {
    expect(output.length).toBeLessThan(text.length * 4);
  }
  expect(report.findings).toHaveLength(200);
  expect(report.findings[199].path).toMatch(/^\$.{1,300}….{1,300}\[199]$/);
  expect(report.at([...Array(300).fill(key), 199]).own()).toEqual([report.findings[199]]);
});

test('the errors that a guard meets below a long path do not each repeat it', () => {
  let spelled = 0;
  const guard = (json) => {
    for (const look of [() => json.string(), () => json.field('a')]) {
      try {
        look();
      } catch (error) {
        spelled += error.issues[0].path.length;
      }
    }
    return false;
  };
  const items = Structure.array(Structure.any().audit(() => {}, guard));
  const text = nested(300, JSON.stringify(Array(100).fill(0)));
  Structure.root((it) => Structure.object().placeholder(it).placeholder(items)).check(text);
  expect(spelled).toBeGreaterThan(text.length / 2);
  expect(spelled).toBeLessThan(text.length * 4);
});

test('a few long paths are given whole', () => {
  const paths = lists.check(nested(3, '[0,0]')).findings.map((it) => it.path);
  expect(paths).toEqual([0, 1].map((index) => `$.${key}.${key}.${key}[${index}]`));
});

test('a model that is tried at every level has the data copied once', () => {
  const copies = jest.mocked(inputFor).mockClear();
  const leaf = Structure.from(t.object({ id: t.bigint() }));
  const tree = Structure.root((it) => Structure.mixed(leaf, Structure.object({ [key]: it })));
  expect(tree.check(nested(50, '{"id":12345678901234567890}')).findings).toEqual([]);
  expect(copies).toHaveBeenCalledTimes(1);
});

test.each<[string, (rejects) => unknown]>([
  ['lazy', (rejects) => Structure.lazy(rejects).check('1')],
  ['root', (rejects) => Structure.root(rejects)],
  ['onMatch', (rejects) => Predicate.count(Json.of(1), Predicate.always, rejects)],
])('an async function for %s is refused, and its rejection is handled', (_, call) => {
  const then = jest.fn();
  expect(() => call(() => ({ then }))).toThrow(DefinitionError);
  expect(then).toHaveBeenCalledWith(undefined, expect.any(Function));
});
