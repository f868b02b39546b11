import { runInNewContext } from 'node:vm';
import { JsonProperty, JsonType, Serializer, deserialize, serialize, t } from 'classwire';
import { expectWire } from '../support/wire';

const ISO = '2024-03-10T08:00:00.000Z';
const RealDate = Date;

/** The form that sinon's timers had up to version 12, and so Jest's up to 29. */
function useOlderFakeTimers() {
  function ClockDate(time) {
    return new RealDate(time);
  }
  globalThis.Date = Object.assign(ClockDate, {
    prototype: RealDate.prototype,
    isFake: true,
  }) as never;
}

function useRealTimers() {
  jest.useRealTimers();
  globalThis.Date = RealDate;
}

afterEach(useRealTimers);

const clocks = { real: () => {}, fake: () => jest.useFakeTimers(), older: useOlderFakeTimers };
const names = Object.keys(clocks);

describe.each(names.flatMap((first) => names.map((second) => [first, second])))(
  'declared under %s timers and used under %s ones',
  (first, second) => {
    const switchClocks = () => {
      useRealTimers();
      clocks[second]();
    };
    beforeEach(() => void clocks[first]());

    test('Date is a date', () => {
      class Visit {
        @JsonType(Date) at!: Date;
        @JsonType([Date]) others!: Date[];
        @JsonProperty() inferred = new Date(0);
      }
      const early = new Date(ISO);
      switchClocks();
      const text = JSON.stringify({ at: ISO, others: [ISO], inferred: ISO });
      const visit = deserialize(text, Visit);
      expect(visit.at).toBeInstanceOf(RealDate);
      expect(serialize(visit)).toBe(text);
      expect(serialize([early, new Date(ISO)])).toBe(JSON.stringify([ISO, ISO]));
    });

    test('a converter for Date applies', () => {
      const converter = t.custom(Number, { read: (it) => new Date(it), write: Number });
      const serializer = new Serializer({ converters: [[Date, converter]] });
      const [Early, early] = [Date, new Date(5)];
      switchClocks();
      expectWire(Early, new Date(5), '5', serializer);
      expectWire(Date, early, '5', serializer);
      expect(serializer.serialize([early, new Date(5)])).toBe('[5,5]');
    });

    test('nativeTypes keeps a Date', () => {
      const serializer = new Serializer({ nativeTypes: [Date] });
      const early = new Date(5);
      switchClocks();
      for (const date of [early, new Date(5), runInNewContext('new Date(5)')]) {
        expect(serializer.toPlain(date, Date)).toBe(date);
      }
    });
  },
);

test("a subclass of the user's is not taken for Date", () => {
  jest.useFakeTimers();
  class Birthday extends Date {}
  expect(() => deserialize(`"${ISO}"`, Birthday)).toThrow('Birthday is not mapped');
});
