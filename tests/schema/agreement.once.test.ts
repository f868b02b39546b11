import {
  type Issue,
  JsonObject,
  JsonType,
  type TypeMismatchError,
  t,
  tryDeserialize,
} from 'classwire';
import { type JsonSchema, toJsonSchema } from 'classwire/schema';
import { RandomModel } from '../random/model';
import { mutate } from '../random/mutate';
import { type Outcome, attempt } from '../random/outcome';
import { forRandom } from '../random/run';
import { TARGETS, type Target, isAbout, validator } from './ajv';

// Each excuse below is an item of "Where schema and reader differ" in docs/schemas.md.

/** The format `date-time` has no years beyond 0 to 9999. */
function withoutExpandedYears(text: string) {
  return text.replace(/"[+-]\d{6}(?=-\d\d-\d\dT)/g, () => `"2000`);
}

function isBeyondSchemas({ code, message, segments, params }: Issue, coerce?: boolean) {
  return (
    /^\$(ref|id)$/.test(String(segments.at(-1))) ||
    message.includes('got a $ref to one') ||
    code === 'cycle' ||
    (code === 'value' && /expected a date|absolute URL|a repeated one|repeats /.test(message)) ||
    /^as the key, expected (a safe|a finite|at least|at most|more than|less than|a multiple)/.test(
      message,
    ) ||
    /^(http-url|idn-email)$/.test(String(params?.format)) ||
    (code === 'constraint' && /distinct items/.test(message) && coerce)
  );
}

function isBeyondOpenApi({ message, segments }: Issue, { world, root }: RandomModel) {
  const source = [world.describe(), ...world.slots.map((it) => it.source), root.source].join();
  return (
    /safe integer|as the key/.test(message) ||
    (/t\.(tuple|map)/.test(source) && segments.some((it) => typeof it === 'number'))
  );
}

function mayReaderRefuse(
  model: RandomModel,
  target: Target,
  schema: JsonSchema,
  read: Outcome<unknown>,
) {
  const { overlaps, settings } = model.world;
  const isRespelled = (key: string | number) =>
    typeof key === 'string' && !JSON.stringify(schema).includes(`${JSON.stringify(key)}:`);
  return (read.error as TypeMismatchError).issues.every(
    (issue) =>
      overlaps ||
      isBeyondSchemas(issue, settings.coerce) ||
      (settings.caseInsensitive && issue.segments.some(isRespelled)) ||
      (target === 'openapi-3.0' && isBeyondOpenApi(issue, model)),
  );
}

function mayReaderAccept({ world }: RandomModel, read: Outcome<unknown>, fault: string) {
  const { coerce, caseInsensitive } = world.settings;
  // An alias beside its key, or the key of a member that is left out, is passed over unchecked.
  const isPassedOver = world.otherKeys.some(([key]) => isAbout(fault, key));
  return (
    coerce || caseInsensitive || isPassedOver || read.calls.some((it) => it.startsWith('migration'))
  );
}

describe.each(TARGETS)('%s', (target) => {
  test('all that is written passes the output schema', () => {
    forRandom((dice, note) => {
      const model = new RandomModel(dice, note);
      if (!model.isValid) return;
      const { world, root, call } = model;
      const serializer = model.serializer();
      const schema = toJsonSchema(root.type, { serializer, target, direction: 'output', ...call });
      note(() => `schema: ${JSON.stringify(schema)}`);
      const complaint = validator(schema, target);
      for (const wrongPercent of [0, 0, 4, 4]) {
        const { value } = model.value(wrongPercent);
        const { result } = attempt(world, () => serializer.serialize(value, root.type, call));
        if (result === undefined) continue;
        note(() => `text: ${result}`);
        expect(complaint(withoutExpandedYears(result))).toBeUndefined();
      }
    }, 0.2);
  });

  test.each([
    ['{"kind":"card","digits":"42"}', true],
    ['{"kind":"card","digits":42}', false],
    ['{"kind":"gold","digits":42}', true],
  ])("a fallback in a union takes no other branch's tag: %s", (text, isGood) => {
    @JsonObject({ discriminator: 'kind', fallback: () => Other })
    class Payment {}
    @JsonObject({ tag: 'card' })
    class Card extends Payment {
      @JsonType(String) digits!: string;
    }
    class Other extends Payment {}
    const type = t.union(Card, Other);
    const passes = !validator(toJsonSchema(type, { target }), target)(text);
    expect([passes, tryDeserialize(text, type).ok]).toEqual([isGood, isGood]);
  });

  test('a class in a union needs its tag only beside another object', () => {
    @JsonObject({ tag: 'card' })
    class Card {}
    const verdicts = [t.union(Card, String), t.union(Card, t.object({ id: String }))].map(
      (type) => [
        !validator(toJsonSchema(type, { target }), target)('{}'),
        tryDeserialize('{}', type).ok,
      ],
    );
    expect(verdicts).toEqual([
      [true, true],
      [false, false],
    ]);
  });

  test('the input schema and the reader agree', () => {
    const counts = { accepted: 0, refused: 0, excused: 0 };
    forRandom((dice, note) => {
      const model = new RandomModel(dice, note);
      if (!model.isValid) return;
      const { world, root, call } = model;
      const serializer = model.serializer({ maxIssues: 100 });
      const { value } = model.value();
      const good = attempt(world, () => serializer.serialize(value, root.type, call)).result;
      if (good === undefined) return;
      const schema = toJsonSchema(root.type, { serializer, target, ...call });
      const complaint = validator(schema, target);
      let current = '';
      note(() => `schema: ${JSON.stringify(schema)}\ninput: ${current}`);
      for (current of [good, ...dice.times(8, 8, () => mutate(good, world))]) {
        // A validator sees this number as Infinity.
        if (current.includes('1e400')) continue;
        const read = attempt(world, () => serializer.deserialize(current, root.type, call));
        const fault = complaint(current);
        const verdict = !fault !== !read.error ? 'excused' : fault ? 'refused' : 'accepted';
        counts[verdict]++;
        if (verdict !== 'excused') continue;
        if (read.error && !mayReaderRefuse(model, target, schema, read)) throw read.error;
        if (fault && (current === good || !mayReaderAccept(model, read, fault)))
          expect(validator(schema, target, false)(current)).toBeUndefined();
      }
    }, 0.2);
    expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(counts.excused * 2);
  });
});
