import { readFileSync } from 'node:fs';
import { DefinitionError } from 'classwire';
import { Json } from 'classwire/document';
import { JSONPathNode } from 'json-p3';
import { dataPath, describeWithData } from '../support/public-data';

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
