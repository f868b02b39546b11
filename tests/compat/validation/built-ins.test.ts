import { ValidationPipe as StockPipe } from '@nestjs/common';
import { ValidationPipe, fallbacks } from 'classwire/compat';
import { isFullRun } from '../../support/effort';
import { answerOf, classWith, wholeErrors } from '../support';

/** What a decorator takes before its options, where it cannot do without. */
const ARGUMENTS: Record<string, unknown[]> = {
  ...Object.fromEntries(
    'Min Max MinLength MaxLength ArrayMinSize ArrayMaxSize IsDivisibleBy Equals NotEquals'
      .split(' ')
      .map((name) => [name, [2]]),
  ),
  ...Object.fromEntries(
    'IsIn IsNotIn ArrayContains ArrayNotContains'.split(' ').map((name) => [name, [['abc', 4]]]),
  ),
  Contains: ['b'],
  NotContains: ['b'],
  Length: [2, 4],
  IsByteLength: [2, 4],
  Matches: [/^a/],
  MinDate: [new Date(5)],
  MaxDate: [() => new Date(5)],
  IsEnum: [{ A: 'abc', B: 4 }],
  IsInstance: [Date],
  IsIdentityCard: ['ES'],
  IsTaxId: ['en-US'],
  IsHash: ['md5'],
  IsPassportNumber: ['US'],
  IsPostalCode: ['US'],
};

const VALUES = [
  ...[undefined, null, '', 'abc', 'ABC', '12345', 'true', '2024-03-10', 'ann@example.com'],
  ...['https://example.com', '#ff0000', 4, -1.5, true, new Date(9), [], ['abc', 4], { a: 1 }],
];

describe.each(['class-validator', ...(isFullRun ? ['class-validator-0.14'] : [])])('%s', (name) => {
  const rules = jest.requireActual(name);
  const { ValidationExecutor } = jest.requireActual(`${name}/cjs/validation/ValidationExecutor`);
  const decorators = Object.keys(rules).filter((it) =>
    /^(Is|Array|Min|Max|Not|Equals|Contains|Length|Matches)/.test(it),
  );

  test.each([false, true])('every built-in validator runs by a plan, each: %s', async (each) => {
    const Dto = classWith(
      Object.fromEntries(decorators.map((it) => [it, [rules[it](...(ARGUMENTS[it] ?? []))]])),
    );
    // The place of the options differs from one decorator to the next.
    for (const it of rules.getMetadataStorage().validationMetadatas.get(Dto)) it.each = each;
    expect(decorators.length).toBeGreaterThan(100);

    const options = { transform: true, exceptionFactory: wholeErrors, validatorPackage: rules };
    const [stock, ours] = [new StockPipe(options), new ValidationPipe(options)];
    const execute = jest.spyOn(ValidationExecutor.prototype, 'execute');
    for (const value of VALUES) {
      const body = () => Object.fromEntries(decorators.map((it) => [it, each ? [value] : value]));
      const expected = await answerOf(stock, body(), { type: 'body', metatype: Dto });
      expect(expected).toMatch(/^refused/);
      execute.mockClear();
      expect(await answerOf(ours, body(), { type: 'body', metatype: Dto })).toBe(expected);
      expect(execute).not.toHaveBeenCalled();
    }
    expect(fallbacks()).toEqual([]);
  });
});
