import { serialize, t } from 'classwire';
import { expectWire, refusedText, refusedValue } from '../../support/wire';

describe('an array', () => {
  test('nests, and converts its items', () => {
    expectWire([t.array(Date)], [[], [new Date(0)]], '[[],["1970-01-01T00:00:00.000Z"]]');
  });

  test('reports every wrong item with its index', () => {
    expect(refusedText([[Number]], '[[1,"a"],{},[null]]')).toEqual([
      '$[0][1] type: expected a number, got a string',
      '$[1] type: expected an array, got an object',
      '$[2][0] type: expected a number, got null',
    ]);
  });

  test('may have no hole, and be no Set', () => {
    expect(refusedValue([Number], Array(1))).toEqual([
      '$[0] type: expected a number, got undefined',
    ]);
    expect(refusedValue([Number], new Set([1]))).toEqual([
      '$ type: expected an array, got an instance of Set',
    ]);
  });

  test("of a subclass is written as its items, not by the subclass's toJSON", () => {
    class List extends Array<number> {
      toJSON() {
        return 'other';
      }
    }
    expect(serialize(List.of(1, 2), [Number])).toBe('[1,2]');
  });
});

describe('a set', () => {
  test('is an array in its own order', () => {
    expectWire(t.set(String), new Set(['b', 'a']), '["b","a"]');
    expectWire(t.set(Date), new Set([new Date(0)]), '["1970-01-01T00:00:00.000Z"]');
  });

  test('refuses each repeated item rather than losing it', () => {
    expect(refusedText(t.set(Number), '[1,1,2,1]')).toEqual(
      [1, 3].map((at) => `$[${at}] value: expected distinct items, got a repeated one`),
    );
  });

  test('is written from a Set only, with checked items', () => {
    expect(refusedValue(t.set(Number), [1])).toEqual(['$ type: expected a Set, got an array']);
    expect(refusedValue(t.set(Number), new Set([1, 'a']))).toEqual([
      '$[1] type: expected a number, got a string',
    ]);
  });
});

describe('a tuple', () => {
  const pair = t.tuple(String, Number);

  test('has a type for each position', () => {
    expectWire(
      t.tuple(pair, Date, t.tuple()),
      [['a', 1], new Date(0), []],
      '[["a",1],"1970-01-01T00:00:00.000Z",[]]',
    );
    expect(refusedText(pair, '[1,"a"]')).toEqual([
      '$[0] type: expected a string, got a number',
      '$[1] type: expected a number, got a string',
    ]);
  });

  test.each([[['a']], [['a', 1, 2]]])('of another length is refused: %j', (list) => {
    const issues = [`$ type: expected an array of 2, got ${list.length}`];
    expect(refusedText(pair, JSON.stringify(list))).toEqual(issues);
    expect(refusedValue(pair, list)).toEqual(issues);
  });

  test('may leave out optional items at its end', () => {
    const point = t.tuple(Number, t.optional(Number));
    expectWire([point], [[1], [1, 2]], '[[1],[1,2]]');
    expect(serialize([1, undefined], point)).toBe('[1]');
  });
});
