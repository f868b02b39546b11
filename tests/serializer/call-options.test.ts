import {
  JsonComplete,
  JsonProperty,
  JsonType,
  Serializer,
  callContext,
  deserialize,
  serialize,
  t,
} from 'classwire';
import { Json } from 'classwire/document';
import { toJsonSchema, toStandardSchema } from 'classwire/schema';
import { readStream, writeStream } from 'classwire/stream';

const stamped = t.custom(String, {
  read: (text) => `${text}<${callContext()}`,
  write: (text: string) => `${text}>${callContext()}`,
});

class Note {
  @JsonType(stamped) text = 'a';
  completedFor: unknown;

  @JsonComplete
  complete() {
    this.completedFor = callContext();
  }
}

describe('the context of a call', () => {
  const notes = new Serializer().for(Note);
  const call = { context: 'de' };

  it('reaches converters and hooks in every method', () => {
    const read = { text: 'a<de', completedFor: 'de' };
    expect(notes.deserialize('{"text":"a"}', call)).toEqual(read);
    expect(notes.fromPlain({ text: 'a' }, call)).toEqual(read);
    expect(notes.populate(new Note(), { text: 'a' }, call).text).toBe('a<de');
    expect(Json.parse('{"text":"a"}').as(Note, call)).toEqual(read);
    const standard = toStandardSchema(Note)['~standard'];
    expect(standard.validate({ text: 'a' }, { libraryOptions: call })).toEqual({ value: read });
    expect(notes.serialize(new Note(), call)).toBe('{"text":"a>de"}');
    expect(notes.toPlain(new Note(), call)).toEqual({ text: 'a>de' });
    expect(Buffer.from(notes.serializeToBytes(new Note(), call)).toString()).toContain('a>de');
    expect(callContext()).toBeUndefined();
  });

  it('is inherited by a nested call that gives none, and comes back after one that does', () => {
    const nested = t.custom(String, {
      read: () => [0, undefined].map((context) => deserialize('"a"', stamped, { context })),
      write: String,
    });
    expect(deserialize('""', nested, call)).toEqual(['a<0', 'a<de']);
  });

  it('is gone after an exception', () => {
    expect(() => notes.deserialize('{"text":1}', call)).toThrow('expected a string');
    expect(callContext()).toBeUndefined();
  });

  it('stays with its own stream while two take turns', async () => {
    const [de, fr] = ['de', 'fr'].map((context) => readStream('["a","b"]', stamped, { context }));
    const texts = [];
    for (const stream of [de, fr, de, fr]) texts.push((await stream.next()).value);
    expect(texts).toEqual(['a<de', 'a<fr', 'b<de', 'b<fr']);
    const { value } = await writeStream(['a'], stamped, call).next();
    expect(Buffer.from(value).toString()).toBe('["a>de"]');
  });

  it('is seen by another copy of the package', () => {
    let other: typeof callContext = callContext;
    jest.isolateModules(() => (other = jest.requireActual('classwire').callContext));
    expect(other).not.toBe(callContext);
    expect(deserialize('""', t.custom(String, { read: other, write: String }), call)).toBe('de');
  });
});

describe('several views', () => {
  class User {
    @JsonProperty({ type: Number, views: ['a'] }) a = 1;
    @JsonProperty({ type: Number, views: ['b'] }) b = 2;
    @JsonProperty({ type: Number, views: ['c'] }) c = 3;
  }

  it('map the members that list any of them', () => {
    expect(serialize(new User(), User, { views: ['b', 'a', 'b'] })).toBe('{"a":1,"b":2}');
    expect(serialize(new User(), User, { views: [] })).toBe('{}');
    expect(serialize(new User(), User, { view: '["a","b"]' })).toBe('{}');
    expect(deserialize('{"a":0,"b":0}', User, { views: ['b', 'c'] })).toEqual({ a: 1, b: 0, c: 3 });
    const { properties } = toJsonSchema(User, { views: ['a', 'c'] });
    expect(Object.keys(properties as object)).toEqual(['a', 'c']);
  });

  it('are refused beside a view, and as anything but a list of strings', () => {
    expect(() => serialize(new User(), User, { view: 'a', views: ['b'] })).toThrow('not both');
    expect(() => serialize(new User(), User, { views: 'a' as never })).toThrow('list of strings');
  });
});
