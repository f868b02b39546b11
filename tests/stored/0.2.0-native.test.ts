import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { JsonType, Serializer, deserialize, t } from 'classwire';
import { Temporal } from 'temporal-polyfill';

// Nothing here may change: see README.md in this folder.

const stored = (name: string) => readFileSync(join(__dirname, '0.2.0', `${name}.stored`));

test('Temporal values read', () => {
  const { Instant, PlainDate, PlainTime, PlainDateTime, ZonedDateTime, Duration } = Temporal;
  const type = t.object({
    instant: Instant,
    date: PlainDate,
    time: PlainTime,
    dateTime: PlainDateTime,
    zoned: ZonedDateTime,
    duration: Duration,
  });
  const values = Object.values(deserialize(stored('temporal'), type));
  const expected = [
    new Instant(1710057600123456789n),
    new PlainDate(2024, 2, 29, 'gregory'),
    new PlainTime(23, 59, 59, 500),
    new PlainDateTime(2024, 3, 10, 2, 30),
    new ZonedDateTime(1729992600000000000n, 'Europe/Paris'),
    new Duration(-1, -2, 0, -3, -4, -5, -6, -7),
  ];
  const shown = (it: object) => [it.constructor, String(it)];
  expect(values.map(shown)).toEqual(expected.map(shown));
});

test("lists in .NET's form read", () => {
  class Part {
    @JsonType(Number) n!: number;
  }
  class Kit {
    @JsonType([Part]) first!: Part[];
    @JsonType([Part]) second!: Part[];
  }
  const { first, second } = new Serializer({ references: true }).deserialize(
    stored('wrapped-lists'),
    Kit,
  );
  expect(first).toEqual([{ n: 1 }, { n: 1 }]);
  expect(first[1]).toBe(first[0]);
  expect(second).toBe(first);
});
