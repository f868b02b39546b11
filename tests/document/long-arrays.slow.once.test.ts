import { Json } from 'classwire/document';
import fc from 'fast-check';
import { runs } from '../support/effort';

const LENGTH = 4000;
const numbers = (length = LENGTH) => Array.from({ length }, (_, n) => (n % 3 ? `${n}` : `${n}.50`));

/** How many items the work moves along in arrays. */
function shiftsOf(work) {
  const { splice } = Array.prototype;
  let shifts = 0;
  const spy = jest.spyOn(Array.prototype, 'splice').mockImplementation(function (...all) {
    shifts += this.length - all[0];
    return splice.apply(this, all);
  });
  try {
    work();
  } finally {
    spy.mockRestore();
  }
  return shifts;
}

const zeros = (length) => Json.of(Array(length).fill(0));

test.each([
  [
    'removing each match',
    (n) =>
      zeros(n)
        .query('$[*]')
        .forEach((it) => it.remove('')),
  ],
  ['a patch that removes', (n) => zeros(n).patch(Array(n).fill({ op: 'remove', path: '/0' }))],
  ['a patch that adds', (n) => zeros(n).patch(Array(n).fill({ op: 'add', path: '/0', value: 1 }))],
])('%s shifts items in proportion to their number', (_, work) => {
  expect(shiftsOf(() => work(16_000))).toBeLessThan(5 * shiftsOf(() => work(4000)));
});

test('items follow any mix of removals, replacements and appends', () => {
  const edits = fc.array(fc.tuple(fc.nat(99), fc.nat(LENGTH)), { minLength: 200, maxLength: 400 });
  fc.assert(
    fc.property(edits, (all) => {
      const texts = numbers();
      const document = Json.parse(`{"list":[${texts}]}`);
      const items = document.query('$.list[*]');
      for (const [choice, at] of all) {
        const index = at % texts.length;
        expect(items[index].key).toBe(index);
        if (choice === 50) {
          texts.push('7');
          items.push(document.set('list.[]', 7).at(['list', texts.length - 1]));
        } else if (choice % 10 === 1) {
          items[index].set('', Json.parse((texts[index] = '1.0')));
        } else {
          if (choice % 2) items[index].remove('');
          else document.remove(['list', index]);
          texts.splice(index, 1);
          const [gone] = items.splice(index, 1);
          expect(() => gone.remove('')).toThrow(`$.list[${index}]: an earlier edit`);
        }
      }
      expect(() => document.remove(['list', texts.length])).toThrow(`length ${texts.length}`);
      expect(String(document)).toBe(`{"list":[${texts}]}`);
    }),
    { numRuns: runs(5) },
  );
});

test.each([
  ['value', (it) => it.value.list],
  ['get', (it) => it.get('list')],
  ['array', (it) => it.array('list')],
  ['object', (it) => it.object().list],
])('an array that %s gave is up to date after each removal', (_, take) => {
  const document = Json.parse(`{"list":[${numbers()}]}`);
  const items = document.query('$.list[*]');
  for (const item of items.slice(0, 100)) item.remove('');
  const list = take(document);
  expect(list).toHaveLength(LENGTH - 100);
  for (const item of items.slice(100, 200)) item.remove('');
  expect([list.length, list[0]]).toEqual([LENGTH - 200, 200]);
});

test('a patch sees its own edits of a long array', () => {
  const texts = numbers();
  const document = Json.parse(`{"a":[${texts}]}`);
  const operations = [];
  let copied;
  for (let n = 0; n < 2000; n++) {
    const from = 2000 + ((n * 37) % 1999);
    operations.push({ op: 'move', from: `/a/${from}`, path: '/a/5' });
    texts.splice(5, 0, ...texts.splice(from, 1));
    if (n === 100) operations.push({ op: 'test', path: '/a', value: Json.parse(`[${texts}]`) });
    if (n !== 200) continue;
    operations.push({ op: 'copy', from: '', path: '/b' });
    copied = `{"a":[${texts}]}`;
  }
  operations.push({ op: 'add', path: '/a/-', value: 1 }, { op: 'replace', path: '/a/0', value: 2 });
  expect(String(document.patch(operations))).toBe(`{"a":[2,${texts.slice(1)},1],"b":${copied}}`);
});
