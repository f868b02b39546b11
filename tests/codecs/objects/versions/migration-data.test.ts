import {
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  deserialize,
  fromPlain,
  t,
} from 'classwire';
import { refusedText } from '../../../support/wire';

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

describe('numbers with more digits than a double holds', () => {
  const [ONE, TWO] = ['1.000000000000000001', '1.000000000000000002'];

  function migrate(text: string, migration: (data: { a: number[]; b: number }) => unknown[]) {
    @JsonObject({ version: 2, migrations: { 1: (data: never) => ({ a: migration(data) }) } })
    class Amounts {
      @JsonType([t.numberText()]) a!: string[];
    }
    return deserialize(text, Amounts).a;
  }

  test('keep them when moved, whatever else rounds alike', () => {
    const text = `{"$version":1,"a":[${ONE},1],"b":${TWO}}`;
    expect(migrate(text, ({ a, b }) => [b, ...a])).toEqual([TWO, ONE, '1']);
    expect(migrate(`{"a":[${ONE},${TWO}]}`, ({ a }) => a.slice(1))).toEqual([TWO]);
    expect(migrate('{"a":[1e400,1e-400]}', ({ a }) => a.reverse())).toEqual(['1e-400', '1e400']);
  });

  test('lend them to no number that a migration makes', () => {
    const made = migrate(`{"a":[${ONE}]}`, ({ a }) => [Math.round(a[0]), 1, a[0] * 3]);
    expect(made).toEqual(['1', '1', '3']);
  });

  test('are told from a mere spelling, which stays an ordinary number', () => {
    const seen: string[] = [];
    const texts = migrate(
      `{"a":[0.0,20.00,1E3,-1.50e-7,52.370215700000003,${ONE}],"b":20}`,
      ({ a }) => {
        seen.push(...a.map((it) => typeof it));
        return a.slice(1);
      },
    );
    expect(seen).toEqual([...Array(5).fill('number'), 'object']);
    expect(texts).toEqual(['20.00', '1E3', '-1.50e-7', '52.370215700000003', ONE]);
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
