import * as first from 'classwire';

let second: typeof first;
beforeAll(() => jest.isolateModulesAsync(async () => void (second = await import('classwire'))));

function declareModels() {
  const { DateFormat, JsonComplete, JsonCreator, JsonDateTime, JsonObject, JsonType, t } = first;
  @JsonObject({
    discriminator: 'kind',
    fallback: () => Other,
    version: 2,
    migrations: { 1: (data) => data },
  })
  abstract class Event {
    @JsonDateTime(DateFormat.DateOnly) day = new Date(0);
    done = false;
    @JsonComplete complete() {
      this.done = true;
    }
  }
  class Other extends Event {}
  @second.JsonObject({ tag: 'sale' })
  class Sale extends Event {
    @JsonType(second.t.array(t.numberText())) prices: string[] = [];
    @JsonCreator static of(members: object) {
      return Object.assign(new Sale(), members);
    }
  }
  return { Event, Other, Sale };
}

test('the copies share no code', () => {
  expect(second.Serializer).not.toBe(first.Serializer);
});

test('what one copy declares and reads, the other reads and writes', () => {
  const { Event, Other, Sale } = declareModels();
  const text =
    '[{"kind":"sale","$version":2,"day":"2024-03-10","prices":[19.90]},{"kind":"gift","$version":2,"day":"2024-03-11"}]';
  for (const [reader, writer] of [
    [first, second],
    [second, first],
  ]) {
    const events = reader.deserialize(text, writer.t.array(Event));
    expect(events.map((it) => [it.constructor, it.done])).toEqual([
      [Sale, true],
      [Other, true],
    ]);
    expect(writer.serialize(events)).toBe(text);
  }
});

test('a serializer in use sees a subclass that the other copy registers', () => {
  const { Event } = declareModels();
  const events = new first.Serializer().for(Event);
  events.deserialize('{"kind":"late"}');
  @second.JsonObject({ tag: 'late' })
  class Late extends Event {}
  expect(events.deserialize('{"kind":"late"}')).toBeInstanceOf(Late);
});

test('mapped classes and converters cross over', () => {
  const { Sale } = declareModels();
  const converters = [
    [Date, first.t.custom(Number, { read: (ms) => new Date(ms), write: Number })],
  ] as const;
  expect({ ...first.deserialize('{"prices":[1.0]}', second.PartialOf(Sale)) }).toEqual({
    prices: ['1.0'],
  });
  expect(new second.Serializer({ converters }).serialize([new Date(5)])).toBe('[5]');
});

test("an error is an instance of the other copy's classes", () => {
  const read = () => second.deserialize('1', String);
  expect(read).toThrow(first.TypeMismatchError);
  expect(read).toThrow(first.JsonError);
  expect(read).not.toThrow(first.EncodeError);
});
