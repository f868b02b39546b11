import { EncodeError, LimitError, Serializer, TypeMismatchError, t } from 'classwire';
import { thrown } from '../support/issues';

const key = 'k'.repeat(150);
const wrong = (levels: number, count: number, last = '') =>
  `${`{"${key}":`.repeat(levels)}[${Array(count).fill('1e999')}${last}]${'}'.repeat(levels)}`;
const json = new Serializer({ maxIssues: Infinity }).for(t.json());

it('gives the first long path whole, and later ones by their ends', () => {
  const text = wrong(300, 100);
  for (const { issues } of [
    thrown(TypeMismatchError, () => json.deserialize(text)),
    thrown(EncodeError, () => json.serialize(JSON.parse(text))),
  ]) {
    const short = `${key.slice(0, 40)}…`;
    expect(issues[0].segments).toEqual([...Array(300).fill(key), 0]);
    expect(issues[99].segments).toEqual([short, short, '…', short, short, short, 99]);
    expect(JSON.stringify(issues).length).toBeLessThan(text.length * 4);
  }
});

it('keeps every ordinary path exact, however many there are', () => {
  const { issues } = thrown(TypeMismatchError, () => json.deserialize(`[${wrong(1, 500)},1e999]`));
  const paths = Array.from({ length: 500 }, (_, index) => `$[0].${key}[${index}]`);
  expect(issues.map((it) => it.path)).toEqual([...paths, '$[1]']);
});

it('names the place that is too deep after many issues', () => {
  const text = `{"a":{"b":${wrong(0, 200, `,${'['.repeat(600)}${']'.repeat(600)}`)}}}`;
  expect(thrown(LimitError, () => json.deserialize(text)).message).toContain(' at $.a.b[200][0]');
});
