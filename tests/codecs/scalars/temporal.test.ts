import { Temporal as Reference } from '@js-temporal/polyfill';
import {
  DefinitionError,
  JsonDateTime,
  JsonProperty,
  JsonType,
  Serializer,
  deserialize,
  fromPlain,
  serialize,
  t,
} from 'classwire';
import { toJsonSchema } from 'classwire/schema';
import { readStream } from 'classwire/stream';
import { Structure } from 'classwire/structure';
import { Temporal as Small } from 'temporal-polyfill/full';
import { TARGETS, validator } from '../../schema/ajv';
import { refusedText, refusedValue } from '../../support/wire';

const TEXTS = [
  ['Instant', '2024-03-10T08:00:00.123456789Z'],
  ['Instant', '-000001-01-01T00:00:00Z'],
  ['PlainDate', '2024-02-29'],
  ['PlainDate', '2024-02-29[u-ca=hebrew]'],
  ['PlainTime', '23:59:59.000000001'],
  ['PlainDateTime', '2024-03-10T02:30:00[u-ca=japanese]'],
  ['ZonedDateTime', '2024-10-27T02:30:00+01:00[Europe/Paris]'],
  ['ZonedDateTime', '2024-10-27T02:30:00+02:00[Europe/Paris][u-ca=gregory]'],
  ['ZonedDateTime', '2024-03-10T08:00:00+05:30[+05:30]'],
  ['Duration', '-P1Y2M3W4DT5H6M7.008S'],
  ['Duration', 'PT90M'],
] as const;

/** Temporal's own `from` takes each of these, and loses a part of it. */
const LOSSY = [
  ['Instant', '2024-03-10T09:00:00+01:00[Europe/Paris]'],
  ['Instant', '2024-03-10T08:00:00Z[u-ca=hebrew]'],
  ['Instant', '2016-12-31T23:59:60Z'],
  ['PlainDate', '2024-03-10T08:00:00'],
  ['PlainDate', '2024-03-10[Europe/Paris]'],
  ['PlainDate', '2024-03-10[note=x]'],
  ['PlainTime', '08:00:00+01:00'],
  ['PlainTime', '2024-03-10T08:00:00'],
  ['PlainTime', '08:00:00[u-ca=hebrew]'],
  ['PlainDateTime', '2024-03-10T08:00:00+01:00'],
  ['PlainDateTime', '2024-03-10'],
  ['ZonedDateTime', '2024-03-31T02:30:00[Europe/Paris]'],
  ['ZonedDateTime', '2024-10-27T02:30:00[Europe/Paris]'],
] as const;

describe.each([
  ['temporal-polyfill', Small as unknown as typeof Reference],
  ['@js-temporal/polyfill', Reference],
])('%s', (_, Temporal) => {
  const serializer = new Serializer();
  const day = Temporal.PlainDate.from('2024-03-10');

  test.each(TEXTS)('a %s is its own text: %s', (name, text) => {
    const type = Temporal[name];
    const value = deserialize(JSON.stringify(text), type);
    expect(value).toBeInstanceOf(type);
    expect(serializer.toPlain(value, type)).toBe(text);
    expect(serialize([value])).toBe(`["${text}"]`);
    expect(Buffer.from(serializer.serializeToBytes([value], [type])).toString()).toBe(
      `["${text}"]`,
    );
    for (const target of TARGETS) {
      expect(validator(toJsonSchema(type, { target }), target, false)(`"${text}"`)).toBeUndefined();
    }
  });

  test.each(LOSSY)('a %s refuses %s', (name, text) => {
    expect(Temporal[name].from(text)).toBeDefined();
    expect(refusedText([Temporal[name]], `["${text}"]`)).toEqual([
      expect.stringContaining(`$[0] value: expected a Temporal.${name} such as`),
    ]);
  });

  test('what does not exist is refused, and so is a bag of fields', () => {
    expect(refusedText(Temporal.PlainDate, '"2023-02-29"')[0]).toMatch(
      /names no single such value/,
    );
    expect(refusedText(Temporal.ZonedDateTime, '"2024-03-10T08:00+05:00[UTC]"')).toHaveLength(1);
    expect(refusedText(Temporal.Duration, '{"days":1}')[0]).toMatch(/got an object$/);
  });

  test('the offset of an instant is applied', () => {
    expect(`${fromPlain('2024-03-10T09:00+01:00', Temporal.Instant)}`).toBe('2024-03-10T08:00:00Z');
  });

  test('a value of another Temporal class is not written', () => {
    expect(refusedValue(Temporal.PlainDate, day.toPlainDateTime())).toEqual([
      '$ type: expected a Temporal.PlainDate, got an instance of PlainDateTime',
    ]);
  });

  test('plain data may hold a value of any implementation', () => {
    for (const { PlainDate } of [Small, Reference]) {
      expect(fromPlain(PlainDate.from('2024-03-10'), Temporal.PlainDate).equals(day)).toBe(true);
    }
  });

  test('a union tells the classes apart in both directions', () => {
    const type = [
      t.union(Temporal.PlainDate, Temporal.PlainDateTime, Temporal.Instant, String),
    ] as const;
    const text = '["2024-03-10T08:00:00Z","2024-03-10T08:00:00","2024-03-10","soon"]';
    const values = deserialize(text, type);
    expect(values.map((it) => it.constructor.name)).toEqual([
      'Instant',
      'PlainDateTime',
      'PlainDate',
      'String',
    ]);
    expect(serialize(fromPlain(values, type), type)).toBe(text);
    expect(() => serialize('', t.union(String, Temporal.Instant))).toThrow(DefinitionError);
  });

  test('an initial value gives the type, and populate replaces the value', () => {
    class Trip {
      @JsonProperty() start = day;
    }
    expect(serializer.populate(new Trip(), '{"start":"2025-01-01"}').start.year).toBe(2025);
  });

  test('two spellings of one value repeat in a unique array', () => {
    const type = t.array(Temporal.PlainTime, { unique: true });
    expect(refusedText(type, '["08:00","08:00:00"]')[0]).toMatch(/item 1 repeats item 0/);
  });

  test('a converter comes first, and @JsonDateTime does not apply', () => {
    const asNumber = t.custom(Number, {
      read: Temporal.Instant.fromEpochMilliseconds,
      write: (it) => it.epochMilliseconds,
    });
    const converting = new Serializer({ converters: [[Temporal.Instant, asNumber]] });
    expect(converting.serialize(converting.deserialize('5', Temporal.Instant))).toBe('5');
    class Trip {
      @JsonDateTime('d/m/Y') @JsonType(Temporal.PlainDate) start = day;
    }
    expect(() => serialize(new Trip())).toThrow(/finds no date/);
  });

  test('a converted class stands where its Temporal wire type is due', () => {
    const asInstant = t.custom(Temporal.Instant, {
      read: (it) => new Date(it.epochMilliseconds),
      write: (it) => Temporal.Instant.fromEpochMilliseconds(it.getTime()),
    });
    const converting = new Serializer({ converters: [[Date, asInstant]] });
    expect(converting.toPlain(new Date(0), Temporal.Instant)).toBe('1970-01-01T00:00:00Z');
  });

  test('streams and structures read it', async () => {
    const years = [];
    for await (const it of readStream('["2024-03-10"]', Temporal.PlainDate)) years.push(it.year);
    expect(years).toEqual([2024]);
    const structure = Structure.from(t.object({ on: Temporal.PlainDate }));
    expect(['2024-03-10', '2024-03-10T08:00'].map((on) => structure.check({ on }).ok)).toEqual([
      true,
      false,
    ]);
  });
});
