import { IsInt, Validator } from 'class-validator';
import { ValidationPipe, fallbacks } from 'classwire/compat';
import { answerOf, classWith } from '../support';

jest.mock('node:fs', () => {
  const fs = jest.requireActual('node:fs');
  const isManifest = (file) => /class-validator.package\.json$/.test(file);
  const readFileSync = (file, ...rest) =>
    isManifest(file) ? '{"version":"0.16.0"}' : fs.readFileSync(file, ...rest);
  return { ...fs, readFileSync };
});

test('an unknown version of class-validator does all the work itself', async () => {
  const stock = jest.spyOn(Validator.prototype, 'validate');
  const metatype = classWith({ count: [IsInt()] });
  const answer = await answerOf(new ValidationPipe(), { count: 'x' }, { type: 'body', metatype });
  expect(answer).toContain('count must be an integer');
  expect(stock).toHaveBeenCalledTimes(1);
  expect(fallbacks()).toEqual([
    { type: metatype, reason: 'class-validator 0.16.0 is not 0.14 or 0.15' },
  ]);
});
