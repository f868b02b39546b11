import { DefinitionError, Serializer } from 'classwire';
import { Json } from 'classwire/document';
import { Audit, Predicate, type Report, Structure as S } from 'classwire/structure';
import { line } from './support';

const room = S.object({ name: S.string() }).branch('dark', (it) => it.has('lamp'), {
  lamp: S.boolean(),
});
const house = S.object({ rooms: S.array(room) });
const data = { rooms: [{ name: 'hall', lamp: true }, { nmae: 'attic' }] };
const text = JSON.stringify(data);
const report = house.check(text);
const [INFO, WARNING, FATAL] = [
  'info $.rooms[0]: the branch "dark" applies',
  'warning $.rooms[1].nmae: the key is unknown; did you mean "name"?',
  'fatal $.rooms[1].name: expected a string; the key is missing',
];

describe('input', () => {
  test('is text, bytes, a Json or parsed data', () => {
    for (const input of [text, Buffer.from(text), Json.parse(text), data])
      expect(house.check(input).findings.map(line)).toEqual([INFO, WARNING, FATAL]);
  });

  test('a part of a document keeps its paths', () => {
    const part = room.check(Json.of(data).at('rooms.1'));
    expect([part.path, ...part.own().map(line)]).toEqual(['$.rooms[1]', FATAL]);
    expect(part.children[0].findings.map(line)).toEqual([WARNING]);
  });

  test('what is not JSON is a fatal finding', () => {
    const broken = house.check('{"rooms": [],}');
    expect(broken).toMatchObject({ ok: false, json: undefined, children: [] });
    expect(broken.own().map(line)).toEqual([
      expect.stringMatching(/^fatal \$: Invalid JSON at line 1/),
    ]);
    expect(house.check({ rooms: [NaN] }).findings.map(line)).toEqual([
      'fatal $.rooms[0]: expected a JSON value, got NaN',
    ]);
    const serializer = new Serializer({ relaxed: true });
    expect(house.check('{"rooms": [],}', { serializer }).ok).toBe(true);
  });
});

describe('the tree', () => {
  test('mirrors the data', () => {
    const outline = (it: Report): string[] => [
      `${it.path} ${it.ok}`,
      ...it.children.flatMap(outline),
    ];
    expect(outline(report)).toEqual([
      '$ false',
      '$.rooms false',
      '$.rooms[0] true',
      '$.rooms[0].name true',
      '$.rooms[0].lamp true',
      '$.rooms[1] false',
      '$.rooms[1].nmae false',
    ]);
    expect(report.at('rooms.0.name').json?.string()).toBe('hall');
  });

  test('a node gives its own findings or its subtree’s, by severity', () => {
    const attic = report.at('rooms.1');
    expect(attic.own().map(line)).toEqual([FATAL]);
    expect([attic.own('warning'), report.own()]).toEqual([[], []]);
    expect(attic.subtree('warning').map(line)).toEqual([WARNING]);
    expect(report.subtree('info', 'fatal').map(line)).toEqual([INFO, FATAL]);
    expect(() => report.subtree('error' as never)).toThrow(DefinitionError);
  });
});

describe('the cap', () => {
  const rooms = (count: number, each: object) => Array(count).fill(each);

  test('is 1,000 for each severity, so infos hide no fault', () => {
    const lit = rooms(1001, { name: 'a', lamp: true });
    expect(house.check({ rooms: lit.slice(1) }).truncated).toBe(false);
    expect(house.check({ rooms: lit })).toMatchObject({ ok: true, truncated: true });
    const mixed = house.check({ rooms: [...lit, {}] });
    expect([mixed.subtree('info').length, mixed.subtree('fatal').length]).toEqual([1000, 1]);
    for (const output of [mixed.toText(), mixed.toHtml()])
      expect(output).toContain('Only the first 1000');
  });

  test('a value whose fault was left out is not called ok', () => {
    expect(house.check({ rooms: rooms(1500, {}) }).at('rooms.1400')).toMatchObject({
      ok: false,
      truncated: true,
      findings: [],
    });
  });
});

describe('output', () => {
  test('toText has a line for each finding, and a summary', () => {
    expect(report.toText().split('\n')).toEqual([
      'info     $.rooms[0]       the branch "dark" applies',
      'warning  $.rooms[1].nmae  the key is unknown; did you mean "name"?',
      'fatal    $.rooms[1].name  expected a string; the key is missing',
      'Not OK: 1 fatal, 1 warning, 1 info',
    ]);
    expect(S.any().check('1').toText()).toBe('OK');
  });

  test('toJSON is plain data', () => {
    expect(JSON.parse(JSON.stringify(report.at('rooms.0')))).toEqual({
      ok: true,
      truncated: false,
      findings: [{ severity: 'info', path: '$.rooms[0]', message: 'the branch "dark" applies' }],
    });
  });

  const echoing = (input: string) =>
    S.object({
      a: S.string()
        .audit(Audit.hasValue('x'))
        .audit((json, it) => it.fatal(json.string())),
    })
      .branch(input, Predicate.always)
      .check({ a: input, [input]: 1 });

  test('in toHtml, no key, value or label becomes markup', () => {
    const tags = (input: string) =>
      echoing(input)
        .toHtml()
        .match(/<[^>]*>/g);
    const html = echoing('</td><img src=x onerror="f()">&lt;é').toHtml();
    expect(tags('</td><img src=x onerror="f()">')).toEqual(tags('plain'));
    expect(html).toContain('&#60;/td&#62;&#60;img src=x onerror=&#34;f()&#34;&#62;&#38;lt;&#233;');
  });

  test('in toText, input cannot add a line or steer the terminal', () => {
    const lines = echoing('a\nOK\u001b[2J\u009b\u202e').toText().split('\n');
    expect(lines).toHaveLength(5);
    expect(lines.join('')).toMatch(/^[ -~]*$/);
  });
});

describe('statistics', () => {
  test('count kinds, keys, values by key, fields and elements', () => {
    const input = '[{"tags":["a","a",1]},{"tags":[],"size":1.50,"__proto__":null},"a",true]';
    expect(S.any().check(input).statistics()).toEqual({
      kinds: { string: 3, integer: 1, double: 1, boolean: 1, null: 1, array: 3, object: 2 },
      keys: { tags: 2, size: 1, ['__proto__']: 1 },
      values: {
        tags: { '"a"': 2, 1: 1 },
        size: { '1.50': 1 },
        ['__proto__']: { null: 1 },
        '': { '"a"': 1, true: 1 },
      },
      fields: 4,
      elements: 7,
    });
  });

  test('a node counts its own part', () => {
    expect(report.at('rooms.0').statistics().keys).toEqual({ name: 1, lamp: 1 });
  });

  test('an item counts under the key of its array, whichever node is asked', () => {
    const tagged = S.any().check('{"tags":[["a"]]}');
    for (const path of ['', 'tags', 'tags.0', 'tags.0.0'])
      expect(tagged.at(path).statistics().values).toEqual({ tags: { '"a"': 1 } });
  });
});

test('a node keeps its findings when an item before it is removed', () => {
  const [first, second] = house.check(text).at('rooms').children;
  first.json.remove('');
  expect(second.at('nmae').findings.map(line)).toEqual([WARNING]);
});

describe('parsed data with values that are not JSON', () => {
  test('has one finding for each, and the rest is checked', () => {
    const structure = S.object({ a: S.string().optional(), b: S.number(), c: S.array(S.number()) });
    const report = structure.check({ a: undefined, b: 'x', c: [1, NaN, null] });
    expect(report.findings.map(line)).toEqual([
      'fatal $.a: expected a JSON value, got undefined',
      'fatal $.c[1]: expected a JSON value, got NaN',
      'fatal $.b: expected a number, got a string',
      'warning $.c[2]: expected a number, got null',
    ]);
    expect(report.at('c').children.map((it) => it.ok)).toEqual([true, false, false]);
  });

  test('is checked inside an object with a symbol for a key', () => {
    expect(
      S.object({ b: S.number() })
        .check({ [Symbol()]: 1 })
        .findings.map(line),
    ).toEqual([
      'fatal $: JSON cannot hold a symbol as a key',
      'fatal $.b: expected a number; the key is missing',
    ]);
  });

  test('has them at their place under a long key', () => {
    const key = 'k'.repeat(300);
    expect(
      S.any()
        .check({ [key]: NaN })
        .at([key]).ok,
    ).toBe(false);
  });

  test('has the cap on findings in place of maxIssues', () => {
    expect(S.array().check(Array(500)).findings).toHaveLength(500);
    const report = S.array().check(Array(2 ** 30));
    expect([report.findings.length, report.truncated]).toEqual([1000, true]);
  });

  test('has no tree if it is one itself, or holds a cycle', () => {
    const loop: unknown[] = [];
    loop.push(loop);
    const reports = [undefined, loop].map((it) => S.array().check(it));
    expect(reports.map((it) => [it.json, ...it.findings.map(line)])).toEqual([
      [undefined, 'fatal $: expected a JSON value, got undefined'],
      [undefined, 'fatal $[0]: this object contains itself'],
    ]);
  });
});

test('what an audit fails to read under a long key belongs to that value', () => {
  const key = 'k'.repeat(300);
  const audited = S.any().audit((json) => void json.int('a'));
  const report = S.object()
    .placeholder(audited)
    .check({ [key]: { a: 'x' } });
  expect(report.at([key, 'a']).own()).toMatchObject([
    { message: 'expected an integer, got a string' },
  ]);
});
