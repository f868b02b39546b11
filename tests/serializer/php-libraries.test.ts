// A counterpart for each example on the pages of pyther/json and polesphp/json, with the settings
// that docs/php-libraries.md gives.
import {
  DateFormat,
  DecodeError,
  EncodeError,
  EnumFormat,
  JsonComplete,
  JsonDateTime,
  JsonEnum,
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonType,
  LimitError,
  Serializer,
  type TypeLike,
  TypeMismatchError,
  UnresolvableClassError,
  UnsupportedTypeError,
  camelToKebab,
  camelToPascal,
  camelToSnake,
  pascalToCamel,
  t,
} from 'classwire';
import { expectWire, make, refusedText } from '../support/wire';

describe('pyther/json', () => {
  const pyther = new Serializer({
    fields: 'all',
    allowMissing: true,
    coerce: true,
    prettyPrint: true,
    dateTimeFormat: DateFormat.W3C,
  });
  const compact = pyther.with({ prettyPrint: false });
  const sown = new Date('2023-04-02T06:30:00Z');

  enum Season {
    Spring = 1,
    Autumn = 3,
  }
  class Seed {
    variety = '';
    grams = 0;
  }
  class Bed {
    bedName = '';
    @JsonType([Seed]) seeds: Seed[] = [];
  }
  const bed = make(Bed, { bedName: 'North', seeds: [make(Seed, { variety: 'Kale', grams: 4 })] });
  const data = { bedName: 'North', seeds: [{ variety: 'Kale', grams: 4 }] };

  test('reads nested objects from a string or from parsed data', () => {
    expect(pyther.deserialize(JSON.stringify(data), Bed)).toStrictEqual(bed);
    expect(pyther.fromPlain(data, Bed)).toStrictEqual(bed);
  });

  test('writes with four spaces, unless that is turned off', () => {
    expect(pyther.serialize(bed)).toBe(JSON.stringify(data, null, 4));
    expect(compact.serialize(bed)).toBe(JSON.stringify(data));
  });

  test('requires nothing, converts scalars, and can fill an instance', () => {
    class Tray {
      @JsonType(t.int()) cells!: number;
      @JsonType(String) label!: string;
    }
    expect(pyther.deserialize('{"cells":"24"}', Tray)).toStrictEqual(make(Tray, { cells: 24 }));
    expect(pyther.populate(make(Tray, { cells: 6 }), '{"label":7}')).toEqual({
      cells: 6,
      label: '7',
    });
  });

  test.each([
    [camelToPascal, 'rowCount', 'RowCount'],
    [camelToSnake, 'rowCount', 'row_count'],
    [camelToKebab, 'rowCount', 'row-count'],
    [pascalToCamel, 'RowCount', 'rowCount'],
  ])('has each naming policy (%#)', (namingPolicy, name, key) => {
    expectWire(
      t.object({ [name]: Number }),
      { [name]: 2 },
      `{"${key}":2}`,
      compact.with({ namingPolicy }),
    );
  });

  test.each([
    [{}, '"2023-04-02T06:30:00+00:00"'],
    [{ dateTimeFormat: 'j.n.Y G:i' }, '"2.4.2023 6:30"'],
    [
      { dateTimeAsString: false },
      '{"date":"2023-04-02 06:30:00.000000","timezone_type":3,"timezone":"UTC"}',
    ],
  ])('maps a date under %j', (settings, wire) => {
    class Sowing {
      at = new Date(0);
    }
    expectWire(Sowing, make(Sowing, { at: sown }), `{"at":${wire}}`, compact.with(settings));
  });

  test.each([
    [{}, '{"id":1,"note":null,"pests":[]}'],
    [{ skipNull: true }, '{"id":1,"pests":[]}'],
    [{ skipEmptyArray: true }, '{"id":1,"note":null}'],
    [{ includeProtected: true }, '{"id":1,"note":null,"pests":[],"cost":5}'],
    [{ skipInheritedProperties: true }, '{"note":null,"pests":[]}'],
  ])('chooses the members under %j', (settings, text) => {
    class Entry {
      id = 1;
    }
    class Harvest extends Entry {
      note = null;
      @JsonType([String]) pests: string[] = [];
      @JsonProperty({ protected: true }) protected cost = 5;
    }
    expectWire(Harvest, new Harvest(), text, compact.with(settings));
  });

  test.each([
    [EnumFormat.Name, '{"Season":"Autumn"}'],
    [EnumFormat.Value, '{"Season":3}'],
    [EnumFormat.Full, '{"Season":{"Name":"Autumn","Value":3}}'],
  ])('maps an enum by its %s, for one member or for all', (enumFormat, text) => {
    const pascal = compact.with({ namingPolicy: camelToPascal });
    class One {
      @JsonEnum(Season, enumFormat) season = Season.Spring;
    }
    class All {
      @JsonEnum(Season) season = Season.Spring;
    }
    expectWire(One, make(One, { season: Season.Autumn }), text, pascal);
    expectWire(All, make(All, { season: Season.Autumn }), text, pascal.with({ enumFormat }));
  });

  test('#[Json] is @JsonProperty, which the policy leaves alone', () => {
    class Packet {
      @JsonProperty('lot') batchCode = '';
    }
    expectWire(
      Packet,
      make(Packet, { batchCode: 'B7' }),
      '{"lot":"B7"}',
      compact.with({ namingPolicy: camelToPascal }),
    );
  });

  test('#[JsonIgnore] takes the same two booleans', () => {
    class Plot {
      @JsonIgnore never = 0;
      @JsonIgnore(true, false) inOnly = 0;
      @JsonIgnore(false, true) outOnly = 0;
    }
    const plot = compact.deserialize('{"never":1,"inOnly":1,"outOnly":1}', Plot);
    expect(plot).toEqual({ never: 0, inOnly: 1, outOnly: 0 });
    expect(compact.serialize(plot)).toBe('{"outOnly":0}');
  });

  test('#[JsonType] types the items of an array, or a member without a type', () => {
    class Shelf {
      @JsonType([Seed]) seeds: Seed[] = [];
      @JsonType(t.int()) slots: unknown;
    }
    expect(pyther.deserialize('{"seeds":[{}],"slots":"3"}', Shelf)).toStrictEqual(
      make(Shelf, { seeds: [new Seed()], slots: 3 }),
    );
  });

  test('#[JsonDateTime] sets the format of one member, a date or a string', () => {
    class Gardener {
      @JsonDateTime('d/m/Y') joined = new Date('2019-11-05');
      @JsonDateTime('d/m/Y', { as: 'string' }) born = '21/06/1984';
    }
    expectWire(Gardener, new Gardener(), '{"joined":"05/11/2019","born":"21/06/1984"}', compact);
  });

  test('#[JsonComplete] runs when the object and its children are ready', () => {
    class WeighedBed extends Bed {
      @JsonIgnore total = 0;
      @JsonComplete weigh() {
        this.total = this.seeds.reduce((sum, seed) => sum + seed.grams, 0);
      }
    }
    expect(pyther.deserialize('{"seeds":[{"grams":4},{"grams":5}]}', WeighedBed).total).toBe(9);
  });

  test('unlike there, a stray null and an unknown enum member are issues', () => {
    expect(refusedText(t.tuple(Seed, t.enum(Season)), '[{"grams":null},2]', pyther)).toEqual([
      '$[0].grams type: expected a number, got null',
      '$[1] value: expected one of 1, 3, got 2',
    ]);
  });
});

describe('polesphp/json', () => {
  @JsonObject({ construct: false })
  class Stop {
    @JsonType(t.int()) platform!: number;
    @JsonType(String) station = 'a default that never applies';
  }
  @JsonObject({ construct: false })
  class Route {
    @JsonType(t.int()) number!: number;
    @JsonType(String) operator!: string;
    @JsonType([Stop]) stops!: Stop[];
  }
  const routes = new Serializer().for(Route);
  const text = '{"number":12,"operator":"Fjordbanen","stops":[{"platform":2,"station":"Voss"}]}';

  test('a serializer for one class reads nested instances and writes the same JSON', () => {
    const route = routes.deserialize(text);
    expect(route).toStrictEqual(
      make(Route, {
        number: 12,
        operator: 'Fjordbanen',
        stops: [make(Stop, { platform: 2, station: 'Voss' })],
      }),
    );
    expect(routes.serialize(route)).toBe(text);
  });

  test('every key is required, and extra keys are dropped', () => {
    expect(refusedText(Stop, '{"platform":1}')).toEqual([
      '$.station missing: expected a string; the key is missing',
    ]);
    expect(routes.serialize(routes.deserialize(text.replace('{', '{"extra":1,')))).toBe(text);
  });

  test('each exception has its error class', () => {
    class Unsupported {
      @JsonType(WeakMap) value: unknown;
    }
    class Unresolvable {
      @JsonType(() => undefined as never) value: unknown;
    }
    expect(() => routes.serialize({ number: NaN })).toThrow(EncodeError);
    expect(() => routes.deserialize('{"number":')).toThrow(DecodeError);
    expect(() => routes.deserialize(text.replace('12', '"12"'))).toThrow(TypeMismatchError);
    expect(() => new Serializer().deserialize('{}', Unsupported)).toThrow(UnsupportedTypeError);
    expect(() => new Serializer().deserialize('{}', Unresolvable)).toThrow(UnresolvableClassError);
  });

  test.each<[string, TypeLike, unknown, unknown]>([
    ['string', String, 'a', 1],
    ['int', t.int(), 1, 1.5],
    ['float', Number, 1.5, '1.5'],
    ['bool', Boolean, true, 1],
    ['array', [t.json()], [1, 'a', {}], 'a'],
    ['null', t.null(), null, 0],
    ['a class', Stop, make(Stop, { platform: 1 }), []],
    ['int[]', [t.int()], [1], ['1']],
    ['a class[]', [Stop], [make(Stop, { platform: 1 })], [{}]],
    ['int|string|null', [t.union(t.int(), String, t.null())], [1, 'a', null], [true]],
  ])('the annotation %s has a type', (_, type, good, bad) => {
    expectWire(type, good, JSON.stringify(good));
    expect(refusedText(type, JSON.stringify(bad))).not.toEqual([]);
  });

  test('its configuration is maxDepth and prettyPrint', () => {
    const configured = new Serializer({ maxDepth: 3, prettyPrint: true });
    expect(configured.for(Route).serialize(routes.deserialize(text))).toBe(
      JSON.stringify(JSON.parse(text), null, 4),
    );
    expect(() => configured.with({ maxDepth: 2 }).for(Route).deserialize(text)).toThrow(LimitError);
  });
});
