import {
  JsonCreator,
  JsonExtra,
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  TypeMismatchError,
  t,
} from 'classwire';
import { Json } from 'classwire/document';
import { readStream, writeStream } from 'classwire/stream';

const ID = '1234567890123456789';
/** It has the same double as `ID`. */
const NEXT = '1234567890123456790';
const json = new Serializer();

function expectPassedOn(text, type, serializer = json) {
  const value = serializer.deserialize(text, type);
  expect(serializer.serialize(value, type)).toBe(text);
  expect(Buffer.from(serializer.serializeToBytes(value, type)).toString()).toBe(text);
  expect(serializer.toPlain(value, type)).toEqual(JSON.parse(text));
}

class Event {
  @JsonType(t.json()) id: unknown = 0;
  @JsonType(Number) size = 0;
  @JsonExtra rest: Record<string, unknown> = {};
}

describe('a number that no double can hold', () => {
  it.each([
    ID,
    `-${ID}`,
    '1152921504606846976',
    '0.1000000000000000000001',
    '99999999999999.99',
    '1e-400',
    '-1.2345e-322',
    '1.00000000000000000001E+30',
  ])('is written back as %s', (number) => {
    expectPassedOn(`{"a":[${number},{"__proto__":${number}}]}`, t.json());
    expectPassedOn(`{"id":${number},"size":1,"more":${number}}`, Event);
  });

  it.each([
    ['a member', `{"a":${ID},"b":${NEXT}}`, t.object({ a: t.json(), b: t.nullable(t.json()) })],
    ['a list', `[${ID},${NEXT}]`, [t.json()]],
    ['a tuple', `["a",${ID}]`, t.tuple(String, t.json())],
    ['a record', `{"a":${ID}}`, t.record(t.optional(t.json()))],
    ['a set', `[1,${ID}]`, t.set(t.json())],
    ['a map', `{"7":${ID}}`, t.map(Number, t.json())],
    ['a map of pairs', `[[${ID},${NEXT}]]`, t.map(t.json(), t.json())],
    ['a union', `[{"a":${ID}}]`, [t.union(String, t.object({ a: t.json() }))]],
    ['a type with a bigint', `{"a":"1","b":[${ID}]}`, t.object({ a: BigInt, b: t.json() })],
  ])('keeps its digits in %s', (_, text, type) => expectPassedOn(text, type));

  it('is the nearest double in memory, with nothing beside it', () => {
    const text = `{"a":[${ID}],"b":${ID}}`;
    const value = json.deserialize(text, t.json());
    expect(value).toStrictEqual(JSON.parse(text));
    expect(Reflect.ownKeys(value as object)).toEqual(['a', 'b']);
    expect(json.serialize(value)).toBe(text);
    expect(json.with({ prettyPrint: 1 }).serialize(value)).toBe(
      `{\n "a": [\n  ${ID}\n ],\n "b": ${ID}\n}`,
    );
  });

  it('is still rounded by a Number, and other spellings are not kept', () => {
    const event = json.deserialize(`{"id":${ID},"size":${ID},"a":1.50}`, Event);
    expect(json.serialize(event)).toBe(`{"id":${ID},"size":${+ID},"a":1.5}`);
  });

  it('gives way to what the program puts in its place', () => {
    const event = json.deserialize(`{"id":${ID},"a":${ID},"b":${ID}}`, Event);
    event.id = 5;
    delete event.rest.a;
    expect(json.serialize(event)).toBe(`{"id":5,"size":0,"b":${ID}}`);
  });

  it('moves with its item', () => {
    const list = json.deserialize(`[1,${ID},${NEXT}]`, [t.json()]);
    list.shift();
    expect(json.serialize(list)).toBe(`[${ID},${NEXT}]`);
  });

  it('passes a creator, an alias and an escaped key', () => {
    class Made {
      @JsonProperty({ name: 'key', aliases: ['old'] }) @JsonType(t.json()) id: unknown;
      @JsonCreator static of(members) {
        return Object.assign(new Made(), members);
      }
    }
    for (const key of ['old', 'k\\u0065y']) {
      expect(json.serialize(json.deserialize(`{"${key}" : ${ID}}`, Made))).toBe(`{"key":${ID}}`);
    }
  });

  it('passes a fallback class and references', () => {
    @JsonObject({ discriminator: 'kind', fallback: () => Other })
    class Message {}
    class Other extends Message {
      @JsonExtra rest = {};
    }
    expectPassedOn(`{"kind":"new","id":${ID}}`, Message);
    expect(json.deserialize('{"kind":"new"}', Message)).toBeInstanceOf(Other);
    expectPassedOn(`{"$id":"1","id":[${ID}],"size":0}`, Event, json.with({ references: true }));
  });

  it('is a double to a migration, which may move it', () => {
    let seen;
    @JsonObject({ version: 2, migrations: { 1: ({ a, b }) => ((seen = a), { c: a, d: b }) } })
    class Stored {
      @JsonExtra rest = {};
    }
    const stored = json.deserialize(`{"a":9007199254740993,"b":[${ID},${NEXT}]}`, Stored);
    expect(seen).toBe(9007199254740992);
    expect(json.serialize(stored)).toBe(`{"$version":2,"c":9007199254740993,"d":[${ID},${NEXT}]}`);
  });

  it('is set by populate, unless the patch fails', () => {
    const event = json.deserialize(`{"id":${ID},"a":${ID},"b":${ID}}`, Event);
    expect(() => json.populate(event, `{"id":${NEXT},"size":"x"}`)).toThrow(TypeMismatchError);
    json.populate(event, `{"b":${NEXT}}`);
    expect(json.serialize(event)).toBe(`{"id":${ID},"size":0,"a":${ID},"b":${NEXT}}`);
    json.populate(event, `{"id":${NEXT}}`);
    expect(json.serialize(event)).toContain(`"id":${NEXT}`);
  });

  it('comes out of a document', () => {
    const text = `{"id":${ID},"size":0}`;
    expect(json.serialize(Json.parse(text).as(Event))).toBe(text);
  });

  it('passes from stream to stream', async () => {
    const text = `[{"id":${ID},"size":0},{"id":0,"size":0,"a":${NEXT}}]`;
    let written = '';
    for await (const chunk of writeStream(readStream(text, Event), Event))
      written += Buffer.from(chunk);
    expect(written).toBe(text);
  });
});
