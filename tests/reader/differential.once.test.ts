import { forRandom } from '../random/run';
import { compareOnRandomModel, tally } from './differential';

test('the guided reader gives the results, errors and calls that JSON.parse leads to', () => {
  forRandom((dice, note) =>
    compareOnRandomModel(dice.replay()(), note, { values: 4, variants: 2, longest: 2000 }),
  );
  expect(tally.guided).toBeGreaterThan(tally.rounds / 5);
  expect(tally.guidedIssues).toBeGreaterThan(tally.rounds / 50);
});
