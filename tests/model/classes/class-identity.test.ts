import { runInNewContext } from 'node:vm';
import {
  JsonObject,
  JsonProperty,
  Serializer,
  UnsupportedTypeError,
  deserialize,
  serialize,
  t,
} from 'classwire';
import { writeIssues } from '../../support/issues';
import { expectWire } from '../../support/wire';

const allFields = new Serializer({ fields: 'all' });

test.each([
  ['Date', '"1970-01-01T00:00:00.000Z"', new Date(0)],
  ['String', '"a"', 'a'],
  ['Uint8Array', '"AQ=="', Uint8Array.of(1)],
])('the %s of another realm is a type', (name, text, value) => {
  expect(deserialize(text, runInNewContext(name))).toStrictEqual(value);
});

test('a class of your own may have the name of a built-in one', () => {
  class URL {
    host = 'a';
  }
  class Date {
    day = 1;
  }
  expectWire(URL, new URL(), '{"host":"a"}', allFields);
  expectWire(Date, new Date(), '{"day":1}', allFields);
});

test("fields: 'all' does not take apart a class that has toJSON, or one of the platform", () => {
  class Secret {
    value = 'a';
    toJSON() {
      return '***';
    }
  }
  expect(() => allFields.serialize(new Secret(), Secret)).toThrow(UnsupportedTypeError);
  expect(writeIssues(() => allFields.serialize(/a/))).toEqual([
    expect.stringContaining('an instance of RegExp cannot be written'),
  ]);
});

test('an untagged subclass is written with the tag of its nearest tagged ancestor', () => {
  @JsonObject({ tag: 'card' })
  class Card {}
  class GiftCard extends Card {
    @JsonProperty() left = 5;
  }
  expectWire(GiftCard, new GiftCard(), '{"@type":"card","left":5}');
});

test('a fallback class cannot have a discriminator of its own', () => {
  @JsonObject({ discriminator: 'kind', fallback: () => Other })
  class Event {}
  @JsonObject({ discriminator: 'type' })
  class Other extends Event {}
  expect(() => deserialize('{}', Event)).toThrow(
    'Its tag is under "kind", but that of its subclass Other is under "type"',
  );
});

test('t.generic needs a class', () => {
  expect(() => serialize({}, t.generic(undefined as never, String))).toThrow(
    'The type is undefined: is an import circular?',
  );
});
