import { JsonDateTime, JsonProperty, deserialize } from 'classwire';
import { Temporal } from 'temporal-polyfill';

test('emitted metadata gives a Temporal type', () => {
  class Trip {
    @JsonProperty() start!: Temporal.PlainDate;
  }
  expect(deserialize('{"start":"2024-03-10"}', Trip).start).toBeInstanceOf(Temporal.PlainDate);
});

test('@JsonDateTime does not put a Date into a Temporal member', () => {
  class Trip {
    @JsonDateTime('Y-m-d') start!: Temporal.PlainDate;
  }
  expect(() => deserialize('{"start":"2024-03-10"}', Trip)).toThrow(/finds no date/);
});
