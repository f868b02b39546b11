import {
  JsonExtra,
  JsonObject,
  JsonType,
  Serializer,
  camelToSnake,
  deserialize,
  serialize,
  t,
} from 'classwire';
import { expectWire, make, refusedValue } from '../../../../support/wire';

@JsonObject({ discriminator: 'type' })
abstract class Event {}
@JsonObject({ tag: 'call' })
class Call extends Event {}
@JsonObject({ tag: 'message', discriminator: 'subtype' })
class Message extends Event {
  @JsonType(String) type = 'sms';
}
@JsonObject({ tag: 'direct' })
class Direct extends Message {}
@JsonObject({ tag: 'alarm', discriminator: 'subtype' })
class Alarm extends Event {}
@JsonObject({ tag: 'fire' })
class Fire extends Alarm {
  @JsonType(t.optional(Number)) type?: number;
}

describe('a member under the key of an outer tag', () => {
  test.each([Message, t.union(Message, Alarm)])('may hold a value of its own (%#)', (type) => {
    const text = '[{"type":"sms","subtype":"message"},{"type":"sms","subtype":"direct"}]';
    expectWire([type], [new Message(), new Direct()], text);
  });

  test('may be of a type that holds no tag', () => {
    const text = '[{"subtype":"fire"},{"type":3,"subtype":"fire"}]';
    expectWire([Alarm], [new Fire(), make(Fire, { type: 3 })], text);
  });

  test('must hold the tag where that chooses the class', () => {
    expectWire(Event, make(Message, { type: 'message' }), '{"type":"message"}');
    expect(refusedValue([Event], [new Direct(), new Fire(), new Call()])).toEqual([
      '$[0].type value: expected the tag "message" of Direct, got "sms"',
      '$[1].type value: expected the tag "alarm" of Fire, got undefined',
    ]);
  });

  test('may be a key of @JsonExtra', () => {
    @JsonObject({ tag: 'flood' })
    class Flood extends Alarm {
      @JsonExtra @JsonType(t.record(t.json())) rest = {};
    }
    const own = make(Flood, { rest: { type: 'river' } });
    const text = '[{"type":"alarm","subtype":"flood"},{"type":"river","subtype":"flood"}]';
    expectWire([Alarm], [new Flood(), own], text);
    expect(refusedValue(Event, own)).toEqual([
      '$.type value: expected the tag "alarm" of Flood, got "river"',
    ]);
  });

  test('never holds the tag of another class', () => {
    expect(() => serialize(make(Direct, { type: 'call' }))).toThrow('expected the tag "message"');
  });

  test('keeps its initial value where the key is absent', () => {
    expect(deserialize('{"subtype":"direct"}', Message).type).toBe('sms');
  });

  test('reads under the key that a naming policy gave it in 0.1.0', () => {
    @JsonObject({ discriminator: 'eventType' })
    class Base {}
    @JsonObject({ tag: 'note', discriminator: 'kind' })
    class Note extends Base {
      @JsonType(Number) eventType = 0;
    }
    const serializer = new Serializer({ namingPolicy: camelToSnake });
    expect(serializer.deserialize('{"kind":"note","event_type":7}', Note).eventType).toBe(7);
  });
});
