import {
  JsonComplete,
  JsonExtra,
  JsonObject,
  JsonProperty,
  JsonType,
  LimitError,
  Serializer,
  t,
} from 'classwire';
import { readIssues } from '../../../support/issues';

const serializer = new Serializer();

describe('populate, in a union without tags', () => {
  class Email {
    @JsonProperty() label = 'home';
    @JsonType(String) address = 'ada@example.com';
  }
  class Phone {
    @JsonProperty() label = 'work';
    @JsonType(Number) address!: number;
    @JsonType(Number) area!: number;
  }
  class Contact {
    @JsonType(t.union(Email, Phone, String)) way: Email | Phone | string = new Email();
  }

  test('merges a patch that suits the current branch as well as any', () => {
    const contact = new Contact();
    const { way } = contact;
    serializer.populate(contact, { way: { label: 'club' } });
    expect(contact.way).toBe(way);
    expect(way).toEqual({ label: 'club', address: 'ada@example.com' });
  });

  test('replaces the value where the keys point to another branch', () => {
    const { way } = serializer.populate(new Contact(), { way: { address: 5, area: 20 } });
    expect(way).toStrictEqual(Object.assign(new Phone(), { address: 5, area: 20 }));
  });

  test('merges where the other branch has more of the keys but does not fit', () => {
    const { way } = serializer.populate(new Contact(), {
      way: { address: 'eve@example.com', area: 20 },
    });
    expect(way).toStrictEqual(Object.assign(new Email(), { address: 'eve@example.com' }));
  });

  test('replaces the value where a literal rules its branch out', () => {
    class Light {
      @JsonType(
        t.union(
          t.object({ on: t.literal(true), level: Number }),
          t.object({ on: t.literal(false) }),
        ),
      )
      state: { on: true; level: number } | { on: false } = { on: true, level: 5 };
    }
    expect(serializer.populate(new Light(), { state: { on: false } }).state).toStrictEqual({
      on: false,
    });
  });
});

describe('populate, where user code throws', () => {
  class Range {
    @JsonProperty() low = 0;
    @JsonProperty() high = 1;
    declare width?: number;
    @JsonComplete check() {
      this.width = this.high - this.low;
      if (this.width < 0) throw new Error('empty');
    }
  }
  class Axis {
    @JsonType(Range) range = new Range();
  }
  class Chart {
    @JsonType(Axis) axis = new Axis();
  }

  test('names the whole path, and removes a field that the hook added', () => {
    const chart = new Chart();
    expect(readIssues(() => serializer.populate(chart, { axis: { range: { low: 5 } } }))).toEqual([
      '$.axis.range custom: a @JsonComplete method threw "empty"',
    ]);
    expect(chart).toStrictEqual(new Chart());
  });

  test('removes a member that was not there before', () => {
    class Draft {
      @JsonComplete check() {
        throw new Error('locked');
      }
      @JsonType(t.optional(String)) note?: string;
    }
    const draft = new Draft();
    delete draft.note;
    expect(readIssues(() => serializer.populate(draft, { note: 'a' }))).toHaveLength(1);
    expect(Object.keys(draft)).toEqual([]);
  });

  test('reports the hook of a frozen object, and keeps that object', () => {
    class Span {
      @JsonProperty() size = 1;
      @JsonComplete check() {
        if (this.size < 0) throw new Error('negative');
      }
    }
    class Row {
      @JsonType(Span) span = Object.freeze(new Span());
    }
    const row = new Row();
    expect(readIssues(() => serializer.populate(row, { span: { size: -1 } }))).toEqual([
      '$.span custom: a @JsonComplete method threw "negative"',
    ]);
    expect(row.span.size).toBe(1);
  });
});

describe('populate, in a frozen object', () => {
  class Colour {
    @JsonProperty() red = 0;
  }
  class Theme {
    @JsonProperty() size = 1;
    @JsonType(Colour) colour = new Colour();
    doubled = () => this.size * 2;
  }
  class Page {
    @JsonType(Theme) theme = Object.freeze(new Theme());
  }

  test('leaves the children of the old object as they were', () => {
    const page = new Page();
    const old = page.theme;
    serializer.populate(page, { theme: { colour: { red: 9 } } });
    expect([old.colour.red, page.theme.colour.red]).toEqual([0, 9]);
  });

  test('gives the new object arrow functions of its own', () => {
    expect(serializer.populate(new Page(), { theme: { size: 4 } }).theme.doubled()).toBe(8);
  });
});

test('populate calls no hook until every member is set', () => {
  const seen: string[] = [];
  class Child {
    @JsonProperty() n = 0;
    @JsonComplete look() {
      seen.push(parent.name);
    }
  }
  class Parent {
    @JsonType(Child) child = new Child();
    @JsonProperty() name = 'old';
  }
  const parent = new Parent();
  serializer.populate(parent, { child: { n: 1 }, name: 'new' });
  expect(seen).toEqual(['new']);
});

test('populate replaces a look-alike with an instance', () => {
  class Point {
    @JsonProperty() x = 0;
  }
  class Pin {
    @JsonType(Point) at: Point = { x: 1 };
  }
  expect(serializer.populate(new Pin(), { at: { x: 2 } }).at).toStrictEqual(
    Object.assign(new Point(), { x: 2 }),
  );
});

test('populate refuses an extra key of the wrong type, and changes nothing', () => {
  class Scores {
    @JsonProperty() name = '';
    @JsonExtra @JsonType(t.record(Number)) rest: Record<string, number> = {};
  }
  const scores = new Scores();
  expect(readIssues(() => serializer.populate(scores, { name: 'a', chess: 'high' }))).toEqual([
    '$.chess type: expected a number, got a string',
  ]);
  expect(scores).toStrictEqual(new Scores());
});

test('populate counts merged objects and their lists against maxDepth', () => {
  class Box {
    @JsonType(t.object({ list: [Number] })) inner = { list: [1] };
  }
  const patch = (maxDepth: number, inner: object) =>
    new Serializer({ maxDepth }).populate(new Box(), { inner }).inner;
  expect(patch(2, {})).toEqual({ list: [1] });
  expect(() => patch(1, {})).toThrow(LimitError);
  expect(patch(3, { list: [2] })).toEqual({ list: [2] });
  expect(() => patch(2, { list: [2] })).toThrow(LimitError);
});

describe('populate, under references', () => {
  const graphs = new Serializer({ references: true });
  @JsonObject({ name: 'Person' })
  class Person {
    @JsonProperty() name = '';
    @JsonType(t.optional(() => Person)) friend?: Person;
  }

  test('points a member back at the instance, in place of merging into its value', () => {
    const person = Object.assign(new Person(), { friend: new Person() });
    expect(graphs.populate(person, { $id: '1', friend: { $ref: '1' } }).friend).toBe(person);
  });

  test('refuses a patch that is nothing but a reference', () => {
    expect(readIssues(() => graphs.populate(new Person(), { $ref: '1' }))).toEqual([
      expect.stringMatching(/^\$ type: /),
    ]);
  });
});

test('populate reports a switch of branch that is incomplete as the new branch', () => {
  class Light {
    @JsonType(
      t.union(
        t.object({ on: t.literal(true) }),
        t.object({ on: t.literal(false), reason: String }),
      ),
    )
    state: { on: true } | { on: false; reason: string } = { on: true };
  }
  expect(readIssues(() => serializer.populate(new Light(), { state: { on: false } }))).toEqual([
    '$.state.reason missing: expected a string; the key is missing',
  ]);
});

describe('populate, where a change would be lost', () => {
  class User {
    @JsonProperty('full_name') fullName = 'Ada';
    @JsonProperty() email = 'kept';
  }
  class Page {
    @JsonType(User) author = new User();
    @JsonType(User) editor = this.author;
  }

  test('refuses an instance as the patch, at any depth', () => {
    const message =
      'type: expected a plain object, got an instance of User; a patch is plain data throughout, or an instance of PartialOf or DeepPartialOf';
    expect(readIssues(() => serializer.populate(new User(), new User()))).toEqual([`$ ${message}`]);
    expect(readIssues(() => serializer.populate(new Page(), { author: new User() }))).toEqual([
      `$.author ${message}`,
    ]);
  });

  test('merges a shared object at its id, and refuses a reference that comes before it', () => {
    const linked = new Serializer({ references: true });
    const [user, link] = [{ $id: '1', full_name: 'Grace' }, { $ref: '1' }];
    const page = new Page();
    expect(readIssues(() => linked.populate(page, { author: link, editor: user }))).toEqual([
      '$.editor.$id value: in a patch, an id must come before its references',
    ]);
    expect(page).toEqual(new Page());
    linked.populate(page, { author: user, editor: link });
    expect(page.editor).toEqual({ fullName: 'Grace', email: 'kept' });
  });

  test('rebuilds a frozen instance of an untagged subclass as that subclass', () => {
    class Guest extends User {}
    const page = Object.assign(new Page(), { author: Object.freeze(new Guest()) });
    serializer.populate(page, { author: { email: 'new' } });
    expect(page.author).toStrictEqual(Object.assign(new Guest(), { email: 'new' }));
  });
});
