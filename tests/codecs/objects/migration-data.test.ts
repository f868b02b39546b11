import {
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  deserialize,
  fromPlain,
  t,
} from 'classwire';
import { refusedText } from '../../support/wire';

test('a migration that changes a Date of a row changes a copy', () => {
  @JsonObject({
    version: 2,
    migrations: {
      1: (data) => {
        (data.at as unknown as Date).setTime(5);
        return data;
      },
    },
  })
  class Event {
    @JsonType(Date) at!: Date;
  }
  const row = { at: new Date(0) };
  expect(fromPlain(row, Event).at).toEqual(new Date(5));
  expect(row.at).toEqual(new Date(0));
});

describe('equal numbers in a migration', () => {
  @JsonObject({ version: 2, migrations: { 1: (data) => ({ ...data, moved: data.a }) } })
  class Prices {
    @JsonType(t.numberText()) a!: string;
    @JsonType(t.numberText()) b!: string;
    @JsonType(t.numberText()) moved!: string;
  }

  test('keep the text that they share, also when moved', () => {
    expect(deserialize('{"a":1.50,"b":1.50}', Prices)).toEqual({
      a: '1.50',
      b: '1.50',
      moved: '1.50',
    });
  });

  test('keep their different texts in place, and lend neither to one that is moved', () => {
    expect(deserialize('{"a":1.50,"b":1.500}', Prices)).toEqual({
      a: '1.50',
      b: '1.500',
      moved: '1.5',
    });
  });
});

test('an object keeps its $id through a migration that drops it', () => {
  @JsonObject({ version: 2, migrations: { 1: ({ title }) => ({ name: title }) } })
  class Page {
    @JsonProperty() name = '';
  }
  const [first, second] = new Serializer({ references: true }).deserialize(
    '[{"$id":"1","title":"a"},{"$ref":"1"}]',
    [Page],
  );
  expect(first.name).toBe('a');
  expect(second).toBe(first);
});

describe('subclasses with migrations of their own', () => {
  @JsonObject({
    discriminator: 'kind',
    version: 2,
    migrations: { 1: (data) => ({ ...data, by: 'base' }) },
  })
  abstract class Entry {
    @JsonProperty() by = '';
  }
  @JsonObject({ tag: 'plain' })
  class Plain extends Entry {}
  @JsonObject({
    tag: 'own',
    version: 2,
    migrations: { 1: (data) => ({ ...data, kind: 'own', by: 'own' }) },
  })
  class Own extends Entry {}

  test('each go through theirs, which may leave the tag as it is', () => {
    expect(deserialize('[{"kind":"plain"},{"kind":"own"}]', [Entry])).toStrictEqual([
      Object.assign(new Plain(), { by: 'base' }),
      Object.assign(new Own(), { by: 'own' }),
    ]);
  });

  test('may add the tag where the type alone names the class', () => {
    expect(deserialize('{}', Own).by).toBe('own');
  });

  test('are not run on what is no object', () => {
    expect(refusedText(Own, 'null')).toEqual(['$ type: expected an object for Own, got null']);
  });
});
