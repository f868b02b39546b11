import { readFileSync } from 'node:fs';
import { DefinitionError } from 'classwire';
import { Json } from 'classwire/document';
import fc from 'fast-check';
import { JSONPathNode } from 'json-p3';
import { dataPath, describeWithData } from '../support/public-data';
import { runs } from '../support/effort';

const shelf = Json.of({
  title: 'Poetry',
  books: [
    { title: 'Tides', pages: 80 },
    { title: 'Moss', pages: 140 },
  ],
});

test.each([
  ['$.books[*].title', ['Tides', 'Moss']],
  ['$.books[0].pages', [80]],
  ['$..title', ['Poetry', 'Tides', 'Moss']],
  ['$.books[0:1]', [{ title: 'Tides', pages: 80 }]],
  ["$['title']", ['Poetry']],
  ['$.books[?@.pages > 100].title', ['Moss']],
  ['$.films', []],
])('%s finds its matches', (query, values) => {
  expect(shelf.query(query).map((it) => it.value)).toEqual(values);
});

test('$ is the value asked, and a match has its path from the root', () => {
  const [match] = shelf.at('books').query('$[-1].pages');
  expect([match.path, match.parent?.string('title')]).toEqual(['$.books[1].pages', 'Moss']);
});

test('an invalid query is a DefinitionError', () => {
  expect(() => shelf.query('books[')).toThrow(DefinitionError);
  expect(() => shelf.query('books[')).toThrow('The JSONPath query "books[" is invalid: ');
});

const found = (text, query) => Json.parse(text).query(query).join(' ');

describe('comparisons', () => {
  test.each(['0.75', '0.750', '75e-2', '7.5E-1', '0.075e+1'])('%s is a number', (literal) => {
    expect(found('[0.75,0,-0.75]', `$[?@==${literal} || @==-${literal}]`)).toBe('0.75 -0.75');
  });

  test.each([
    ['[]', '{}', false],
    ['["x"]', '{"0":"x"}', false],
    ['[[7]]', '[{"0":7}]', false],
    ['{"a":null}', '{"b":null}', false],
    ['[9007199254740992]', '[9007199254740993]', false],
    ['{"a":1.0,"b":[-0]}', '{"b":[0],"a":1}', true],
    ['{"constructor":1,"valueOf":2}', '{"constructor":1,"valueOf":2}', true],
    ['0.10000000000000001', '0.1', true],
  ])('%s == %s is %s, either way round', (a, b, equal) => {
    const pairs = Json.parse(`[[${a},${b}],[${b},${a}]]`);
    expect(pairs.query('$[?@[0] == @[1]]')).toHaveLength(equal ? 2 : 0);
    expect(pairs.query('$[?@[0] != @[1]]')).toHaveLength(equal ? 0 : 2);
  });

  test('numbers are ordered by their digits where doubles are the same', () => {
    const rising = ['-2e400', '-1e400', '-9007199254740993', '-9007199254740992', '-1e-400', '0'];
    rising.push('1e-400', '9007199254740992', '9007199254740993', '9e400', '1e401');
    for (const [index, number] of rising.entries()) {
      expect(found(`[${rising}]`, `$[?@ < ${number}]`)).toBe(rising.slice(0, index).join(' '));
      expect(found(`[${rising}]`, `$[?@ >= ${number}]`)).toBe(rising.slice(index).join(' '));
    }
  });

  test('strings are measured and ordered by code point', () => {
    expect(found('["𝄞𝄞","abcd","ab"]', '$[?length(@) == 2]')).toBe('"𝄞𝄞" "ab"');
    expect(found('["a𝄞","aﬁ","a","az"]', "$[?@ < 'aﬁ']")).toBe('"a" "az"');
  });

  test('an array has no member named length', () => {
    expect(found('[[1],"a",{"length":1}]', '$[?@.length == 1]')).toBe('{"length":1}');
  });
});

describe('patterns', () => {
  const passes = (name, text, pattern) =>
    Json.of([{ text, pattern }]).query(`$[?${name}(@.text, @.pattern)]`).length === 1;

  test.each([
    ['x\\-y', 'x-y', true],
    ["it's", "it's", true],
    ['[-a][a-][\\--/]', '--.', true],
    ['[^\\p{L}]𝄞{2}.', '1𝄞𝄞𝄞', true],
    ['a{2,10}', 'aaaaaaaaaa', true],
    ['.{0,99999999}', 'short', true],
    ['.', '\u2028', true],
    ['.', '\r', false],
    ['^ab', 'abc', false],
    ['a|b$', 'ax', false],
    ['\\d', '1', false],
    ['a+?', 'a', false],
    ['(?:a)', 'a', false],
    ['[^]', 'a', false],
    ['a)', 'a', false],
    ['(a+)+b', 'a'.repeat(200), false],
  ])('match with %s', (pattern, text, expected) => {
    expect(passes('match', text, pattern)).toBe(expected);
  });

  test('only strings match', () => {
    expect(found('["1",1,["1"],null]', "$[?match(@, '1|null') || search(@, '1')]")).toBe('"1"');
  });

  test('random ones agree with RegExp', () => {
    const { pattern } = fc.letrec((tie) => ({
      pattern: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('a', 'b', '.', '[^a]', '[a-b]', '', '^', '$'),
        fc.tuple(tie('pattern'), fc.constantFrom('', '|'), tie('pattern')).map((it) => it.join('')),
        fc
          .tuple(tie('pattern'), fc.constantFrom('', '*', '+', '?', '{2}', '{0,2}', '{2,}'))
          .map(([inner, times]) => `(${inner})${times}`),
      ),
    }));
    const texts = fc.string({ unit: fc.constantFrom('a', 'b', 'c'), maxLength: 5 });
    fc.assert(
      fc.property(pattern, texts, (source, text) => {
        expect(passes('match', text, source)).toBe(new RegExp(`^(${source})$`).test(text));
        expect(passes('search', text, source)).toBe(new RegExp(`${source}`).test(text));
      }),
      { numRuns: runs(1000) },
    );
  });
});

test('a name may hold a dash, and a comparison can be compared', () => {
  expect(found('{"content-type":1}', '$.content-type')).toBe('1');
  expect(found('[1,2]', '$[?(@ > 1) == false]')).toBe('1');
});

test.each([
  ['$.a[', 'expected a selector at column 5, got the end'],
  ['$[?@.* == 1]', 'expected a value, or a query of single names and indexes at column 4'],
  ['$[?!1]', 'expected a test or a comparison at column 5'],
  ["$['\\x']", 'expected a valid escape at column 4'],
])('%s is refused with its place and cause', (query, message) => {
  expect(() => shelf.query(query)).toThrow(message);
});

test('a long array does not use up the stack', () => {
  const long = Json.parse(`[[${'0,'.repeat(199_999)}0]]`);
  expect(long.query('$[0][*]')).toHaveLength(200_000);
  expect(long.query('$[?count(@[*]) == 200000]')).toHaveLength(1);
});

describeWithData('the JSONPath compliance suite', () => {
  const steps = (json: Json): (string | number)[] =>
    json.parent ? [...steps(json.parent), json.key!] : [];
  const normalized = (json: Json) =>
    new JSONPathNode(null, steps(json), null).getPath({ form: 'canonical' });

  test('all 703 cases pass, with their paths', () => {
    const { tests } = JSON.parse(readFileSync(dataPath('jsonpath', 'cts.json'), 'utf8'));
    expect(tests).toHaveLength(703);
    for (const { selector, document = null, ...expected } of tests) {
      const query = () => Json.of(document).query(selector);
      if (expected.invalid_selector) {
        expect(query).toThrow(DefinitionError);
        continue;
      }
      expect(expected.results ?? [expected.result]).toContainEqual(query().map((it) => it.value));
      expect(expected.results_paths ?? [expected.result_paths]).toContainEqual(
        query().map(normalized),
      );
    }
  });
});
