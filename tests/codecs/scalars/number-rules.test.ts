import { DefinitionError, deserialize, serialize, t, tryDeserialize } from 'classwire';
import { refusedText } from '../../support/wire';

test('exclusive bounds refuse the bound itself, also in an array', () => {
  const type = t.array(t.number({ exclusiveMin: -1, exclusiveMax: 1 }));
  expect(refusedText(type, '[-1,0.5,1]')).toEqual([
    '$[0] constraint: expected more than -1',
    '$[2] constraint: expected less than 1',
  ]);
  expect(serialize([1], type)).toBe('[1]');
});

test.each([
  [19.99, 0.01, true],
  [-0.3, 0.1, true],
  [0, 0.7, true],
  [3, 1.5, true],
  [1e308, 1e-300, true],
  [0.1 + 0.2, 0.1, false],
  [19.999, 0.01, false],
  [1e-9, 0.01, false],
  [1e22, 3, false],
  [7, 2, false],
])('%d as a multiple of %d is %s', (value, multipleOf, verdict) => {
  expect(tryDeserialize(`[${value}]`, [t.number({ multipleOf })]).ok).toBe(verdict);
});

test('such a branch leaves the other numbers to the next', () => {
  const type = t.union(t.int({ multipleOf: 2 }), t.int({ exclusiveMax: 0 }), t.bigint());
  expect(deserialize('[2,-1,3]', [type])).toEqual([2, -1, 3n]);
});

test.each([
  { multipleOf: 0 },
  { exclusiveMin: 1, max: 1 },
  { min: 1, exclusiveMax: 1 },
  { exclusiveMin: 1, exclusiveMax: 1 },
])('%j is a wrong definition', (options) => {
  expect(() => deserialize('1', t.number(options))).toThrow(DefinitionError);
});
