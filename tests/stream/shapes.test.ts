import {
  type Issue,
  JsonObject,
  JsonProperty,
  JsonType,
  deserialize,
  serialize,
  t,
} from 'classwire';
import { readStream, writeStream } from 'classwire/stream';
import { collect, cut, textOf } from './support';

const message = ({ path }: Issue) => `at ${path}`;
const digits = t.string({ trim: true, minLength: 2, message });

@JsonObject({ tagging: 'wrapper' })
abstract class Wrapped {}
@JsonObject({ tag: 'card' })
class Card extends Wrapped {
  @JsonProperty({ path: ['a', 'b'] }) @JsonType(digits) n = '';
}
@JsonObject({ tag: 'cash' })
class Cash extends Wrapped {}

@JsonObject({ discriminator: 'kind', content: 'data' })
abstract class Enveloped {}
@JsonObject({ tag: true })
class Yes extends Enveloped {
  @JsonType(digits) n = '';
}

@JsonObject({ discriminator: 'type' })
abstract class Event {}
@JsonObject({ tag: 'message', discriminator: 'subtype' })
class Message extends Event {}
@JsonObject({ tag: 'direct' })
class Direct extends Message {
  @JsonType(digits) n = '';
}

@JsonObject({ discriminator: 'kind' })
abstract class Detail {}
@JsonObject({ tag: 7 })
class Seven extends Detail {
  @JsonType(digits) n = '';
}
class Reply {
  @JsonProperty({ tagFrom: 'code' }) @JsonType(Detail) detail: Detail = new Seven();
}

describe.each([
  [Wrapped, Card, '{"card":{"a":{"b":"42"}}}', '.card.a.b'],
  [Enveloped, Yes, '{"kind":true,"data":{"n":"42"}}', '.data.n'],
  [Event, Direct, '{"type":"message","subtype":"direct","n":"42"}', '.n'],
  [Reply, Reply, '{"code":7,"detail":{"n":"42"}}', '.detail.n'],
])('a stream of %p', (type, variant, item, place) => {
  test('reads and writes as a whole text does', async () => {
    const text = `[${item},${item}]`;
    const items = await collect(readStream(cut(text.replace('42', ' 42 '), 3), type));
    expect(items).toStrictEqual(deserialize(text, [type]));
    expect(items[0]).toBeInstanceOf(variant);
    expect(textOf(await collect(writeStream(items, type)))).toBe(text);
  });

  test('words an issue at its whole path', async () => {
    const items = readStream([`[${item},${item.replace('42', '4')}]`], type);
    await expect(collect(items)).rejects.toMatchObject({
      issues: [{ path: `$[1]${place}`, message: `at $[1]${place}`, rule: 'minLength' }],
    });
  });
});

test('a bare tag is a line of its own', async () => {
  const chunks = await collect(writeStream([new Cash()], Wrapped, { format: 'lines' }));
  expect(textOf(chunks)).toBe('"cash"\n');
  expect(await collect(readStream(chunks, Wrapped, { format: 'lines' }))).toStrictEqual([
    new Cash(),
  ]);
});

test('t.preprocess and t.unknown() keep digits in a stream', async () => {
  const type = t.object({ v: t.preprocess((it) => Object(it).id, t.unknown()) });
  const items = await collect(readStream(cut('[{"v":{"id":12345678901234567891}}]', 3), type));
  const text = '[{"v":12345678901234567891}]';
  expect([textOf(await collect(writeStream(items, type))), serialize(items, [type])]).toEqual([
    text,
    text,
  ]);
});
