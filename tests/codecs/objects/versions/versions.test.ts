import {
  DefinitionError,
  JsonExtra,
  JsonObject,
  JsonType,
  Serializer,
  TypeMismatchError,
  deserialize,
  fromPlain,
  t,
} from 'classwire';
import { readIssues, thrown } from '../../../support/issues';
import { writtenText } from '../../../support/written-text';

@JsonObject({
  version: 3,
  unknownKeys: 'error',
  migrations: {
    1: ({ name }) => ({ names: [name] }),
    2: (data: { names: string[] }) => {
      data.names.push('v3');
      return data;
    },
  },
})
class Contact {
  @JsonType([String]) names: string[] = [];
}
const contact = (...names: string[]) => Object.assign(new Contact(), { names });

describe('a versioned class', () => {
  test('writes its version first', () => {
    expect(writtenText(contact('a'))).toBe('{"$version":3,"names":["a"]}');
  });

  test.each([
    ['{"name":"a"}', ['a', 'v3']],
    ['{"name":"a","$version":1}', ['a', 'v3']],
    ['{"$version":2,"names":["a"]}', ['a', 'v3']],
    ['{"$version":3.0,"names":["a"]}', ['a']],
  ])('takes %s through the steps that it lacks', (text, names) => {
    expect(deserialize(text, Contact)).toStrictEqual(contact(...names));
  });

  test('migrates a copy', () => {
    const input = Object.freeze({ $version: 2, names: Object.freeze(['a']) });
    expect(fromPlain(input, Contact)).toStrictEqual(contact('a', 'v3'));
  });

  test('migrates at any depth, each object from its own version and the outer one first', () => {
    @JsonObject({ version: 2, migrations: { 1: ({ list }) => ({ people: { all: list } }) } })
    class Book {
      @JsonType(t.map(String, [t.union(String, Contact)])) people = new Map<
        string,
        (string | Contact)[]
      >();
    }
    expect(
      deserialize('{"list":[{"name":"a"},{"$version":3,"names":[]}]}', Book).people,
    ).toStrictEqual(new Map([['all', [contact('a', 'v3'), contact()]]]));
  });

  test('refuses a newer version, and one that is no version', () => {
    const malformed = 'type: expected a version, which is a whole number above 0';
    expect(
      readIssues(() =>
        fromPlain(
          [4, '3', 0, 1.5, null].map(($version) => ({ $version })),
          [Contact],
        ),
      ),
    ).toEqual([
      '$[0].$version value: version 4 is newer than 3, the newest known',
      ...[1, 2, 3, 4].map((index) => `$[${index}].$version ${malformed}`),
    ]);
  });

  test('finds its version under caseInsensitive and coerce', () => {
    const loose = new Serializer({ caseInsensitive: true, coerce: true });
    expect(loose.deserialize('{"$Version":"3","Names":["a"]}', Contact)).toStrictEqual(
      contact('a'),
    );
  });

  test('may drop its oldest migrations, but leave no gap', () => {
    @JsonObject({ version: 3, migrations: { 2: (data) => data } })
    class Pruned extends Contact {}
    @JsonObject({ version: 4 })
    class Gap extends Contact {}
    expect(readIssues(() => deserialize('{}', Pruned))).toEqual([
      '$.$version value: there is no migration from version 1',
    ]);
    expect(thrown(DefinitionError, () => deserialize('{}', Gap)).message).toBe(
      'Gap: The migrations (from 1, 2) must lead to version 4 one step at a time',
    );
  });
});

describe('a migration', () => {
  function migratedBy(migration: (data: never) => unknown) {
    @JsonObject({ version: 2, migrations: { 1: migration as () => object } })
    class Ledger {
      @JsonType([t.bigint()]) ids: bigint[] = [];
      @JsonType([t.numberText()]) prices: string[] = [];
      @JsonType([Number]) sizes: number[] = [];
      @JsonExtra rest = {};
    }
    return Ledger;
  }

  test('that throws is an issue at its object, with the cause', () => {
    const { issues } = thrown(TypeMismatchError, () => deserialize('[{"$version":2}]', [Contact]));
    expect(issues).toMatchObject([{ path: '$[0]', code: 'custom', cause: expect.any(TypeError) }]);
  });

  test.each([undefined, null, []])('must return an object, not %p', (result) => {
    expect(
      readIssues(() =>
        deserialize(
          '{}',
          migratedBy(() => result),
        ),
      ),
    ).toEqual(['$ custom: the migration from version 1 returned no object']);
  });

  test('has its result checked like any input', () => {
    expect(
      readIssues(() =>
        deserialize(
          '{}',
          migratedBy(() => ({ sizes: ['1'] })),
        ),
      ),
    ).toEqual(['$.sizes[0] type: expected a number, got a string']);
  });

  test('may hand out a shared default, which is neither changed nor kept', () => {
    const defaults = { ids: ['1'], sizes: [1] };
    const ledger = deserialize(
      '{}',
      migratedBy(() => defaults),
    );
    expect(ledger.ids).toEqual([1n]);
    expect(ledger.sizes).not.toBe(defaults.sizes);
    expect(defaults).toEqual({ ids: ['1'], sizes: [1] });
  });

  const IDS = '{"old":[1234567890123456789,1234567890123456790,5]}';

  test('can move and reorder integers that round to one double', () => {
    const type = migratedBy(({ old }: { old: unknown[] }) => ({ ids: old.slice(1) }));
    expect(deserialize(IDS, type).ids).toEqual([1234567890123456790n, 5n]);
    const reversed = migratedBy(({ ids }: { ids: unknown[] }) => ({ ids: ids.reverse() }));
    expect(deserialize('{"ids":[9007199254740993,9007199254740992]}', reversed).ids).toEqual([
      9007199254740992n,
      9007199254740993n,
    ]);
  });

  test('can turn a large integer into text without losing a digit', () => {
    const type = migratedBy(({ old }: { old: unknown[] }) => ({ ids: old.map(String) }));
    expect(deserialize(IDS, type).ids).toEqual([1234567890123456789n, 1234567890123456790n, 5n]);
  });

  test('computes with ordinary numbers, and what it leaves alone keeps its text', () => {
    const type = migratedBy(({ price, big }: { price: number; big: unknown }) => ({
      prices: [price],
      sizes: [price * 2, big],
      note: price,
    }));
    expect(deserialize('{"price":1.50,"big":10000000000000000000}', type)).toMatchObject({
      prices: ['1.50'],
      sizes: [3, 1e19],
      rest: { note: 1.5 },
    });
  });
});

describe('versions and tags', () => {
  @JsonObject({
    discriminator: 'kind',
    version: 2,
    migrations: {
      1: ({ kind, sum }) => (kind === 'coins' ? { kind: 'cash', cents: sum } : { cents: sum }),
    },
  })
  abstract class Payment {
    @JsonType(Number) cents!: number;
  }
  @JsonObject({ tag: 'cash' })
  class Cash extends Payment {}
  @JsonObject({ tag: 'card' })
  class Card extends Payment {}

  test('the tag comes before the version', () => {
    expect(writtenText(Object.assign(new Cash(), { cents: 1 }))).toBe(
      '{"kind":"cash","$version":2,"cents":1}',
    );
  });

  test('a migration of the base may rename a tag, and need not repeat one', () => {
    expect(
      deserialize('[{"kind":"coins","sum":1},{"kind":"card","sum":2}]', [Payment]),
    ).toStrictEqual([
      Object.assign(new Cash(), { cents: 1 }),
      Object.assign(new Card(), { cents: 2 }),
    ]);
  });

  test('a subclass may have versions of its own, which cannot change its class', () => {
    @JsonObject({ discriminator: 'kind' })
    abstract class Shape {}
    @JsonObject({ tag: 'dot' })
    class Dot extends Shape {}
    @JsonObject({
      tag: 'disc',
      version: 2,
      migrations: { 1: ({ d }) => (d ? { r: Number(d) / 2 } : { kind: 'dot', r: 0 }) },
    })
    class Disc extends Shape {
      @JsonType(Number) r!: number;
    }
    expect(deserialize('[{"kind":"dot"},{"kind":"disc","d":4}]', [Shape])).toStrictEqual([
      new Dot(),
      Object.assign(new Disc(), { r: 2 }),
    ]);
    expect(readIssues(() => deserialize('{"kind":"disc","d":0}', Shape))).toEqual([
      '$.kind custom: a migration of Disc changed the tag; only one that all subclasses share can',
    ]);
  });
});
