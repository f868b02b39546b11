import {
  JsonType,
  Serializer,
  deserialize,
  serialize,
  serializeToBytes,
  t,
  toPlain,
} from 'classwire';
import { toJsonSchema } from 'classwire/schema';

class User {
  @JsonType(String) name = 'Ada';
  password = 'secret';
  toJSON() {
    return { ...this };
  }
}

class Point {
  x = 1;
  constructor(readonly owner?: User) {}
}

class Event {
  @JsonType(t.unknown()) data: unknown;
}

function written(value, type = t.unknown()) {
  const text = serialize(value, type);
  expect(Buffer.from(serializeToBytes(value, type)).toString()).toBe(text);
  expect(toPlain(value, type)).toEqual(JSON.parse(text));
  return text;
}

describe('t.unknown', () => {
  it('writes as JSON.stringify does', () => {
    const value = {
      date: new Date(0),
      gone: undefined,
      list: [undefined, () => 1, Object('a'), { toJSON: (key) => key }],
      point: new Point(),
      bytes: Buffer.from('a'),
      nothing: { toJSON() {} },
      ['__proto__']: 1,
    };
    expect(written(value)).toBe(JSON.stringify(value));
    expect(written({ a: undefined, b: 1 }, t.record(t.unknown()))).toBe('{"b":1}');
  });

  it('writes mapped instances by their class at any depth, and maps and sets whole', () => {
    const user = new User();
    const value = [new Point(user), { toJSON: () => user }, new Map([['a', user]]), new Set([1])];
    const ada = { name: 'Ada' };
    expect(JSON.parse(written(value))).toEqual([{ x: 1, owner: ada }, ada, { a: ada }, [1]]);
  });

  it.each([NaN, Infinity, new Date(NaN), BigInt(1), Promise.resolve()].map((it) => [it]))(
    'reports what JSON cannot hold, at its place (%#)',
    (value) => expect(() => serialize({ data: { a: [value] } }, Event)).toThrow('data.a[0]'),
  );

  it('reports a cycle, also through a class', () => {
    const [event, list] = [new Event(), [] as unknown[]];
    event.data = event;
    list.push(list);
    for (const value of [event, list]) expect(() => written(value)).toThrow('contains itself');
  });

  it('reads any JSON, and keeps long numbers', () => {
    for (const data of ['null', '9007199254740993', '{"a":[9007199254740993]}']) {
      expect(serialize(deserialize(`{"data":${data}}`, Event))).toBe(`{"data":${data}}`);
    }
    expect(toJsonSchema(t.unknown())).toEqual(toJsonSchema(t.json()));
  });

  it('lets a $ref find an instance that was first written inside it', () => {
    const pairs = new Serializer({ references: true }).for(t.object({ a: t.unknown(), b: User }));
    const user = Object.assign(new User(), { name: 'Bo' });
    expect(pairs.deserialize(pairs.serialize({ a: [user], b: user })).b).toEqual(user);
  });
});
