import {
  DefinitionError,
  EnumFormat,
  JsonEnum,
  JsonExtra,
  JsonObject,
  JsonProperty,
  JsonType,
  type JsonValue,
  Serializer,
  camelToSnake,
  deserialize,
  serialize,
} from 'classwire';
import { readIssues, thrown, writeIssues } from '../../../support/issues';
import { refusedValue } from '../../../support/wire';
import { writtenText } from '../../../support/written-text';

describe('the tag', () => {
  test('is under @type where no discriminator is named', () => {
    @JsonObject({ tag: 'note' })
    class Note {
      @JsonType(String) text = 'hi';
    }
    expect(writtenText(new Note())).toBe('{"@type":"note","text":"hi"}');
    expect(readIssues(() => deserialize('{"@type":"memo"}', Note))).toEqual([
      '$["@type"] value: expected one of "note", got "memo"',
    ]);
  });

  @JsonObject({ discriminator: 'opCode' })
  abstract class Op {}
  @JsonObject({ tag: 0 })
  class Halt extends Op {}

  test('may be a number, which text stands for only under coerce', () => {
    expect(writtenText(new Halt(), Op)).toBe('{"opCode":0}');
    expect(deserialize('{"opCode":0.0}', Op)).toStrictEqual(new Halt());
    expect(readIssues(() => deserialize('{"opCode":"0"}', Op))).toEqual([
      '$.opCode value: expected one of 0, got "0"',
    ]);
    expect(new Serializer({ coerce: true }).deserialize('{"opCode":"0"}', Op)).toBeInstanceOf(Halt);
  });

  test('has a key that no policy renames, but that may differ in case', () => {
    const serializer = new Serializer({ namingPolicy: camelToSnake, caseInsensitive: true });
    expect(writtenText(new Halt(), Op, serializer)).toBe('{"opCode":0}');
    expect(serializer.deserialize('{"OPCODE":0}', Op)).toBeInstanceOf(Halt);
  });
});

describe('a discriminator that is also a member', () => {
  @JsonObject({ discriminator: 'event_type' })
  abstract class Event {
    @JsonType(Number) id = 1;
    @JsonProperty('event_type', { type: String, aliases: ['type'] }) eventType!: string;
  }
  @JsonObject({ tag: 'open' })
  class Opened extends Event {}
  @JsonObject({ tag: 'close' })
  class Closed extends Event {}

  test('is set on reading, and written first and once', () => {
    const event = deserialize('{"id":2,"event_type":"close"}', Event);
    expect(event).toStrictEqual(Object.assign(new Closed(), { id: 2, eventType: 'close' }));
    expect(writtenText(event, Event)).toBe('{"event_type":"close","id":2}');
  });

  test('is written from the class while the member is unset', () => {
    expect(writtenText(new Opened())).toBe('{"event_type":"open","id":1}');
  });

  test('cannot contradict the class', () => {
    expect(
      writeIssues(() => serialize(Object.assign(new Opened(), { eventType: 'close' }))),
    ).toEqual(['$.event_type value: expected the tag "open" of Opened, got "close"']);
  });

  test('tells the class of a look-alike by the name of the member', () => {
    expect(writtenText({ id: 3, eventType: 'close' }, Event)).toBe('{"event_type":"close","id":3}');
  });

  test('is found under an alias too', () => {
    expect(deserialize('{"type":"close"}', Event)).toBeInstanceOf(Closed);
    expect(readIssues(() => deserialize('{"type":"close"}', Opened))).toEqual([
      expect.stringContaining('value: expected one of "open", got "close"'),
    ]);
  });

  test('may be an enum', () => {
    enum Kind {
      Low,
      High,
    }
    @JsonObject({ discriminator: 'kind' })
    abstract class Level {
      @JsonEnum(Kind, EnumFormat.Name) kind = Kind.High;
    }
    @JsonObject({ tag: 'High' })
    class High extends Level {}
    expect(writtenText(new High(), Level)).toBe('{"kind":"High"}');
    expect(deserialize('{"kind":"High"}', Level)).toStrictEqual(new High());
  });
});

describe('a fallback', () => {
  @JsonObject({ discriminator: 'kind', fallback: () => Unknown })
  abstract class Payment {
    @JsonType(Number) cents = 0;
  }
  @JsonObject({ tag: 'cash' })
  class Cash extends Payment {}
  class Unknown extends Payment {
    @JsonExtra rest: Record<string, JsonValue> = {};
  }

  test('takes each unknown tag and writes it back', () => {
    const text =
      '[{"kind":"gift","cents":1,"code":"x"},{"kind":7,"cents":2},{"kind":"cash","cents":3}]';
    const payments = deserialize(text, [Payment]);
    expect(payments.map((it) => it.constructor)).toEqual([Unknown, Unknown, Cash]);
    expect((payments[0] as Unknown).rest).toEqual({ code: 'x' });
    expect(writtenText(payments, [Payment])).toBe(text);
    expect(writtenText(payments, undefined, new Serializer())).toBe(text);
  });

  test('does not cover a malformed tag or a fault in a known class', () => {
    expect(
      readIssues(() => deserialize('[{},{"kind":{}},{"kind":"cash","cents":"1"}]', [Payment])),
    ).toEqual([
      '$[1].kind type: expected one of "cash", got an object',
      '$[2].cents type: expected a number, got a string',
    ]);
  });

  test('stays out of the slot of a sibling, both ways', () => {
    const text = '{"kind":"gift"}';
    expect(readIssues(() => deserialize(text, Cash))).toEqual([
      '$.kind value: expected one of "cash", got "gift"',
    ]);
    expect(writeIssues(() => serialize(deserialize(text, Payment), Cash))).toEqual([
      expect.stringMatching(/^\$ type: .*got an instance of Unknown$/),
    ]);
  });

  test('is written without a tag where it has none, and never with that of another class', () => {
    expect(deserialize(serialize(new Unknown(), Payment), Payment)).toStrictEqual(new Unknown());
    expect(
      writeIssues(() => serialize(Object.assign(new Unknown(), { kind: 'cash' }), Payment)),
    ).toEqual(['$.kind value: this tag would read back as Cash']);
  });

  test('shows the tag in a declared member, which is then what it writes', () => {
    @JsonObject({ discriminator: 'kind', fallback: () => Other })
    abstract class Part {}
    class Other extends Part {
      @JsonType(String) kind!: string;
    }
    const part = deserialize('{"kind":"cog"}', Part) as Other;
    expect(part.kind).toBe('cog');
    part.kind = 'nut';
    expect(writtenText(part, Part)).toBe('{"kind":"nut"}');
  });

  test('must be a subclass', () => {
    @JsonObject({ discriminator: 'kind', fallback: () => Cash })
    abstract class Part {}
    expect(thrown(DefinitionError, () => deserialize('{}', Part)).message).toBe(
      'Part: The fallback must be an arrow function that returns a subclass of Part',
    );
  });
});

test('an exception from the getter of a declared tag is an issue', () => {
  @JsonObject({ discriminator: 'kind' })
  class Shape {
    @JsonType(String) get kind(): string {
      throw new Error('not loaded');
    }
  }
  @JsonObject({ tag: 'dot' })
  class Dot extends Shape {}
  expect(refusedValue(Shape, new Dot())).toEqual(['$.kind custom: the getter threw "not loaded"']);
});
