import { DefinitionError } from 'classwire';
import { Json } from 'classwire/document';
import { Audit, Predicate, Structure as S } from 'classwire/structure';
import { found } from './support';

describe('predicates', () => {
  const door = Json.parse(
    '{"state":"shut","width":0.9,"keys":[1,"brass",2.0,null],"id":9007199254740993}',
  );
  const state = door.at('state');

  test('always, never and ofKind', () => {
    expect([Predicate.always(state), Predicate.never(state)]).toEqual([true, false]);
    const kinds = ['string', 'object', 'number', 'scalar', 'any'] as const;
    expect(kinds.filter((it) => Predicate.ofKind(it)(state))).toEqual(['string', 'scalar', 'any']);
    expect(Predicate.ofKind('boolean', 'double')(door.at('width'))).toBe(true);
  });

  test('hasValue compares scalars exactly', () => {
    expect(Predicate.hasValue('open', 'shut')(state)).toBe(true);
    expect(Predicate.hasValue('open', 'ajar')(state)).toBe(false);
    expect(Predicate.hasValue('0.9')(door.at('width'))).toBe(false);
    expect(Predicate.hasValue(2 ** 53)(door.at('id'))).toBe(false);
    expect(Predicate.hasValue(null)(door)).toBe(false);
  });

  test('siblingHasValue looks beside the value, and a root has no siblings', () => {
    const isShut = Predicate.siblingHasValue('state', 'shut');
    expect(['width', 'keys.0', ''].map((path) => isShut(door.at(path)))).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('count takes one value or many, and calls back for each match', () => {
    const paths: string[] = [];
    const note = (json: Json) => paths.push(json.path);
    expect(Predicate.count(door.at('keys').items(), Predicate.ofKind('integer'), note)).toBe(2);
    expect(Predicate.count(door, (it) => it.has('state'), note)).toBe(1);
    expect(paths).toEqual(['$.keys[0]', '$.keys[2]', '$']);
    expect(Predicate.count(door.query('$.keys[*]'), (it) => it.int() > 1)).toBe(1);
  });

  test('wrong arguments are a DefinitionError', () => {
    expect(() => Predicate.ofKind('float' as never)).toThrow('A kind must be one of');
    expect(() => Predicate.hasValue(['a'] as never)).toThrow(DefinitionError);
    expect(() => Audit.hasValue()).toThrow(DefinitionError);
  });
});

describe('audits', () => {
  const size = S.string().audit(Audit.hasValue('small', 'large'));

  test('hasValue warns of another value, and runs only on the right kind', () => {
    expect(found(size, 'large')).toEqual([]);
    expect(found(size, 'huge')).toEqual([
      'warning $: expected one of "small", "large", got "huge"',
    ]);
    expect(found(size, 3)).toEqual(['fatal $: expected a string, got a number']);
  });

  test('siblingHasValue warns at the value that depends on the sibling', () => {
    const drink = S.object({
      hot: S.boolean().optional(),
      degrees: S.integer().audit(Audit.siblingHasValue('hot', true)),
    });
    expect(found(drink, { hot: true, degrees: 70 })).toEqual([]);
    expect(found(drink, { hot: false, degrees: 70 })).toEqual([
      'warning $.degrees: expected "hot" beside it to be true, got false',
    ]);
    expect(found(drink, { degrees: 70 })[0]).toMatch(/that key is missing$/);
  });

  test('an audit runs only if all its guards hold', () => {
    const guarded = (...guards: Predicate[]) =>
      S.object({ size, lid: S.string().audit(Audit.hasValue('flat'), ...guards) }).check({
        size: 'small',
        lid: 'dome',
      }).ok;
    const isSmall = Predicate.siblingHasValue('size', 'small');
    expect([guarded(Predicate.never), guarded(isSmall, Predicate.never)]).toEqual([true, true]);
    expect(guarded(isSmall, Predicate.always)).toBe(false);
  });

  const span = S.object({ from: S.integer(), to: S.integer() }).audit((json, report) => {
    if (json.int('from') > json.int('to')) report.fatal('ends before it starts', 'to');
    else report.info('in order');
  });

  test('an audit of the user’s adds any severity, at its value or below', () => {
    expect(found(span, { from: 1, to: 2 })).toEqual(['info $: in order']);
    expect(found(S.array(span), [{ from: 2, to: 1 }])).toEqual([
      'fatal $[0].to: ends before it starts',
    ]);
  });

  test('data that an audit cannot read does not end the check, and is reported once', () => {
    expect(found(S.array(span), [{ from: 'x', to: 1 }, 5])).toEqual([
      'fatal $[0].from: expected an integer, got a string',
      'warning $[1]: expected an object, got a number',
    ]);
    const needsUnit = S.number().audit((json) => void json.parent?.string('unit'));
    expect(found(S.object({ size: needsUnit }), { size: 1 })).toEqual([
      'warning $.size: $.unit: the key is missing',
    ]);
  });

  test('a fault in the program is thrown', () => {
    const bug = () => {
      throw new TypeError('a bug');
    };
    expect(() => S.any().audit(bug).check('1')).toThrow('a bug');
    expect(() => S.object().branch('b', bug).check('{}')).toThrow('a bug');
    expect(() =>
      S.any()
        .audit(async () => {})
        .check('1'),
    ).toThrow('An audit must be synchronous');
  });

  test('an asynchronous function that fails leaves no unhandled rejection', async () => {
    const late = (async (json: Json) => json.string()) as never;
    expect(() => S.any().audit(late).check('1')).toThrow('An audit must be synchronous');
    expect(() => Predicate.count(Json.of(1), late)).toThrow('A predicate must be synchronous');
    // Jest fails the test if one shows up by the next turn.
    await new Promise(setImmediate);
  });
});

test('a predicate in the place of an audit is refused, since it would pass every value', () => {
  for (const predicate of [Predicate.hasValue(1), (json: Json) => json.int() > 5])
    expect(() => S.number().audit(predicate).check('2')).toThrow('must report its findings');
  const terse = S.number().audit((json, report) => json.int() > 5 && report.warning('large'));
  expect([terse.check('2').ok, terse.check('6').ok]).toEqual([true, false]);
});
