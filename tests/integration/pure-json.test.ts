import {
  EncodeError,
  JsonCreator,
  JsonObject,
  JsonType,
  Serializer,
  deserialize,
  serialize,
  t,
} from 'classwire';
import { readIssues } from '../support/issues';

// What the PHP library pure-json promises, in the terms of classwire.

describe('encode and decode', () => {
  test('give plain values back unchanged', () => {
    const band = {
      name: 'Quartet',
      fee: 1.5,
      booked: true,
      agent: null,
      players: [{ name: 'Ada', years: 3 }],
    };
    expect(deserialize(serialize(band, t.json()), t.json())).toEqual(band);
  });

  test.each([NaN, Infinity, -Infinity, undefined, new Date(0), new Map()])(
    'refuse %p, which would not come back',
    (value) => {
      expect(() => serialize([value], t.json())).toThrow(EncodeError);
    },
  );

  test('carry binary strings as Latin-1', () => {
    const bytes = Uint8Array.of(0x63, 0xe9, 0xff);
    expect(serialize(bytes, t.bytes('latin1'))).toBe('"céÿ"');
    expect(deserialize('"céÿ"', t.bytes('latin1'))).toEqual(bytes);
  });
});

describe('serialize and deserialize', () => {
  @JsonObject({ tag: 'player' })
  class Player {
    @JsonType(String) private readonly name: string;
    constructor(name: string) {
      this.name = name;
    }
    @JsonCreator static create({ name }: { name: string }) {
      return new Player(name);
    }
  }
  @JsonObject({ tag: 'band' })
  class Band {
    @JsonType([Player]) private readonly players: Player[];
    constructor(players: Player[]) {
      this.players = players;
    }
    @JsonCreator static create({ players }: { players: Player[] }) {
      return new Band(players);
    }
  }
  const band = new Band([new Player('Ada')]);

  test('mark each object with @type, and rebuild it from a list of classes', () => {
    const text = new Serializer({ prettyPrint: true }).serialize(band);
    expect(text).toBe(
      JSON.stringify({ '@type': 'band', players: [{ '@type': 'player', name: 'Ada' }] }, null, 4),
    );
    expect(deserialize(text, t.union(Band, Player))).toStrictEqual(band);
  });

  test('let a class be renamed, and build none outside the list', () => {
    @JsonObject({ tag: 'band' })
    class Ensemble {}
    expect(deserialize(serialize(band), t.union(Ensemble, Player))).toBeInstanceOf(Ensemble);
    @JsonObject({ tag: 'agent' })
    class Agent {}
    expect(readIssues(() => deserialize(serialize(new Agent()), t.union(Band, Player)))).toEqual([
      '$["@type"] value: expected one of "band", "player", got "agent"',
    ]);
  });
});
