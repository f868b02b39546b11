import {
  DefinitionError,
  JsonDateTime,
  JsonIgnore,
  JsonProperty,
  JsonType,
  type Ref,
  Serializer,
  camelToSnake,
  deserialize,
  serialize,
  t,
} from 'classwire';
import { thrown } from '../../support/issues';
import { expectWire, make, refusedText, refusedValue } from '../../support/wire';

describe('inheritance', () => {
  abstract class Entity {
    @JsonType(t.int()) id = 1;
    @JsonDateTime('d/m/Y') created = new Date(0);
  }
  class User extends Entity {
    @JsonProperty() name = 'Ada';
  }

  test('members of the base class come first, through an undecorated class too', () => {
    class Middle extends User {}
    class Admin extends Middle {
      @JsonProperty() level = 2;
    }
    expectWire(Admin, new Admin(), '{"id":1,"created":"01/01/1970","name":"Ada","level":2}');
    expectWire(Middle, new Middle(), '{"id":1,"created":"01/01/1970","name":"Ada"}');
  });

  test('a redeclared member keeps its place and all that is not said again', () => {
    class Renamed extends User {
      @JsonProperty('made') override created = new Date(0);
      @JsonProperty('key') override id = 7;
    }
    expectWire(Renamed, new Renamed(), '{"key":7,"made":"01/01/1970","name":"Ada"}');
    expect(refusedText(Renamed, '{"key":0.5}')).toEqual([
      '$.key type: expected an integer, got a fraction',
    ]);
  });

  test('a subclass alters neither its parent nor its sibling', () => {
    class Hidden extends User {
      @JsonIgnore override id = 1;
      @JsonProperty('alias') override name = 'Bo';
    }
    class Sibling extends User {}
    expect(serialize(new Hidden())).toBe('{"created":"01/01/1970","alias":"Bo"}');
    expect(deserialize('{"id":5}', Hidden).id).toBe(1);
    for (const type of [User, Sibling])
      expectWire(type, new type(), '{"id":1,"created":"01/01/1970","name":"Ada"}');
  });

  test('mapping a hidden member again shows it, but a one-way rule survives', () => {
    class Login {
      @JsonIgnore hidden = 'h';
      @JsonIgnore('serialize') password = 'p';
    }
    class Shown extends Login {
      @JsonProperty() override hidden = 'h';
      @JsonProperty('pw') override password = 'p';
    }
    expect(serialize(new Shown())).toBe('{"hidden":"h"}');
    expect(deserialize('{"pw":"x"}', Shown).password).toBe('x');
  });

  test('a subclass in a slot of its base is written as the base', () => {
    class Staff extends User {
      @JsonProperty() salary = 100;
    }
    expect(serialize([new Staff()], [User])).toBe('[{"id":1,"created":"01/01/1970","name":"Ada"}]');
  });
});

describe('accessors', () => {
  class Box {
    @JsonType(Number) get area() {
      return this.width * this.depth;
    }
    @JsonType(Number) width = 2;
    private depth = 3;
    @JsonType(Number) get length() {
      return this.depth;
    }
    set length(value: number) {
      if (value < 0) throw new RangeError('a length is positive');
      this.depth = value;
    }
    @JsonType(Number) set side(value: number) {
      this.width = this.depth = value;
    }
  }

  test('come after the fields; a getter alone is written and a setter alone is read', () => {
    expect(serialize(new Box())).toBe('{"width":2,"area":6,"length":3}');
    expect(deserialize('{"area":"ignored","side":5}', Box).area).toBe(25);
  });

  test("a getter's key is not unknown", () => {
    const strict = new Serializer({ unknownKeys: 'error' });
    expect(strict.deserialize('{"area":1,"length":4,"side":4}', Box).area).toBe(16);
  });

  test('what a setter or a getter throws is an issue at its key', () => {
    class Broken {
      @JsonType(Number) get value(): number {
        throw new Error('not loaded');
      }
    }
    expect(refusedText(Box, '{"length":-1,"side":1}')).toEqual([
      '$.length custom: the setter threw "a length is positive"',
    ]);
    expect(refusedValue(Broken, new Broken())).toEqual([
      '$.value custom: the getter threw "not loaded"',
    ]);
  });

  test('a getter runs once for each write', () => {
    let calls = 0;
    class Counter {
      @JsonType(Number) get next() {
        return ++calls;
      }
    }
    expect(serialize([new Counter(), new Counter()])).toBe('[{"next":1},{"next":2}]');
  });
});

describe('keys', () => {
  test('integer-like keys come first and ascending', () => {
    class Row {
      @JsonProperty() name = 'a';
      @JsonProperty('10') ten = 10;
      @JsonProperty('2') two = 2;
      @JsonProperty('-1') minus = -1;
    }
    expectWire(Row, new Row(), '{"2":2,"10":10,"name":"a","-1":-1}');
  });

  test('two members with one key are an error that names both', () => {
    class Clash {
      @JsonProperty() userId = 1;
      @JsonProperty() userID = 2;
    }
    class Aliased {
      @JsonProperty({ aliases: ['b'] }) a = 1;
      @JsonProperty() b = 2;
    }
    const message = (type: new () => object, settings = {}) =>
      thrown(DefinitionError, () => new Serializer(settings).deserialize('{}', type)).message;
    expect(message(Clash, { namingPolicy: camelToSnake })).toBe(
      'Clash: userId and userID both have the key "user_id"',
    );
    expect(message(Clash, { caseInsensitive: true })).toBe(
      'Clash: userId and userID both have the key "userid"',
    );
    expect(message(Aliased)).toBe('Aliased: a and b both have the key "b"');
    expectWire(Clash, new Clash(), '{"userId":1,"userID":2}');
  });
});

describe('recursion', () => {
  class Team {
    @JsonType([() => Player]) players: Ref<Player>[] = [];
    @JsonType(t.nullable(() => Team)) parent: Team | null = null;
  }
  class Player {
    @JsonType(t.optional(t.lazy(() => Team))) formerTeam?: Ref<Team>;
  }

  test('classes may name themselves and each other', () => {
    const team = make(Team, {
      players: [make(Player, { formerTeam: new Team() })],
      parent: new Team(),
    });
    const empty = '{"players":[],"parent":null}';
    expectWire(Team, team, `{"players":[{"formerTeam":${empty}}],"parent":${empty}}`);
  });

  test('a cycle is an issue at the place where it closes', () => {
    const team = new Team();
    team.players.push(make(Player, { formerTeam: team }));
    expect(refusedValue(Team, team)).toEqual([
      expect.stringMatching(/^\$\.players\[0\]\.formerTeam cycle: this object contains itself/),
    ]);
  });

  test('an object that is used twice is no cycle', () => {
    const player = new Player();
    expect(serialize(make(Team, { players: [player, player] }))).toBe(
      '{"players":[{},{}],"parent":null}',
    );
  });
});
