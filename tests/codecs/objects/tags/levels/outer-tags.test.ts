import { JsonObject, JsonType, Serializer, deserialize, serialize, t } from 'classwire';
import { readIssues } from '../../../../support/issues';
import { expectWire, make, refusedText, refusedValue } from '../../../../support/wire';

@JsonObject({ discriminator: 'type' })
abstract class Event {}
@JsonObject({ tag: ['message', 'msg'], discriminator: 'subtype' })
class Message extends Event {}
@JsonObject({ tag: 'direct' })
class Direct extends Message {
  @JsonType(String) to = 'a';
}
@JsonObject({ tag: 'call', discriminator: 'subtype' })
class Call extends Event {}
@JsonObject({ tag: 'direct' })
class DirectCall extends Call {}

const DIRECT = '{"type":"message","subtype":"direct","to":"a"}';

describe('a second level', () => {
  test.each([Event, t.union(Call, Message), t.union(DirectCall, Direct, Message)])(
    'writes the outer tag, then the inner one (%#)',
    (type) => {
      const text = `[{"type":"message"},${DIRECT},{"type":"call","subtype":"direct"}]`;
      const strict = new Serializer({ unknownKeys: 'error' });
      expectWire([type], [new Message(), new Direct(), new DirectCall()], text, strict);
      expect(serialize(JSON.parse(text), [type])).toBe(text);
    },
  );

  test('as the declared type, reads what release 0.1.0 wrote', () => {
    expect(deserialize('[{"subtype":"message"},{"subtype":"direct"}]', [Message])).toStrictEqual([
      new Message(),
      new Direct(),
    ]);
  });

  test('refuses a wrong tag at its own key', () => {
    expect(refusedText(Direct, '{"type":"call","subtype":"direct"}')).toEqual([
      '$.type value: expected "message", got "call"',
    ]);
    expect(refusedText(Event, '{"type":"msg","subtype":"x"}')).toEqual([
      expect.stringContaining('$.subtype value'),
    ]);
    expect(refusedValue(Message, new DirectCall())).toHaveLength(1);
  });

  test('a patch cannot change either tag', () => {
    const direct = new Serializer().populate(new Direct(), { type: 'msg', to: 'b' });
    expect(direct.to).toBe('b');
    expect(readIssues(() => new Serializer().populate(direct, { type: 'call' }))).toEqual([
      '$.type value: expected the tag that this Direct has, got "call"',
    ]);
  });

  test('survives a migration that passes on neither tag, and fills a declared one', () => {
    @JsonObject({ discriminator: 'type', version: 2, migrations: { 1: () => ({}) } })
    class Base {
      @JsonType(t.literal('a')) type!: 'a';
    }
    @JsonObject({ tag: ['a', 'A'], discriminator: 'sub' })
    class Middle extends Base {}
    @JsonObject({ tag: 'b' })
    class Leaf extends Middle {}
    const leaf = make(Leaf, { type: 'a' });
    expect(deserialize('{"type":"A","sub":"b"}', Base)).toStrictEqual(leaf);
    expect(deserialize('{"sub":"b"}', Middle)).toStrictEqual(leaf);
  });
});

describe('one level', () => {
  @JsonObject({ discriminator: 'ok', fallback: () => Plain })
  class Result {
    @JsonType(Number) n = 1;
  }
  @JsonObject({ tag: true })
  class Success extends Result {}
  @JsonObject({ tag: [false, 'no'] })
  class Failure extends Result {}
  class Plain extends Result {}

  test('takes booleans, and gives an object without a tag to the fallback', () => {
    const text = '[{"ok":true,"n":1},{"ok":false,"n":1},{"n":1}]';
    expectWire([Result], [new Success(), new Failure(), new Plain()], text);
    expect(deserialize('{"ok":"no"}', Result)).toStrictEqual(new Failure());
  });

  test("a fallback that was read without a tag cannot take another class's", () => {
    const plain = Object.assign(deserialize('{}', Result), { ok: true });
    expect(refusedValue(Result, plain)).toEqual([
      '$.ok value: this tag would read back as Success',
    ]);
  });

  test('in a union, the fallback needs a tag in both directions', () => {
    const union = t.union(Result, String);
    expect(refusedText(union, '{"n":1}')).toEqual([expect.stringContaining('$.ok missing')]);
    expect(refusedValue(union, new Plain())).toEqual([expect.stringContaining('no tag to write')]);
  });
});
