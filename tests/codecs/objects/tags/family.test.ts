import {
  DefinitionError,
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  deserialize,
  fromPlain,
  serialize,
  t,
} from 'classwire';
import { readIssues, thrown, writeIssues } from '../../../support/issues';
import { writtenText } from '../../../support/written-text';

@JsonObject({ discriminator: 'kind' })
abstract class Pet {
  @JsonType(Number) age = 1;
}
@JsonObject({ tag: 'cat' })
class Cat extends Pet {
  @JsonType(Number) lives = 9;
}
@JsonObject({ tag: 'lynx' })
class Lynx extends Cat {
  @JsonType(Boolean) wild = true;
}
abstract class Canine extends Pet {
  @JsonType(String) bark = 'woof';
}
@JsonObject({ tag: 'dog' })
class Dog extends Canine {}

const CAT = '{"kind":"cat","age":1,"lives":9}';
const DOG = '{"kind":"dog","age":1,"bark":"woof"}';
const LYNX = '{"kind":"lynx","age":1,"lives":9,"wild":true}';

describe('a polymorphic slot', () => {
  class Home {
    @JsonType(Pet) pet: Pet = new Lynx();
  }

  test.each([
    ['the root', Pet, new Cat(), CAT],
    ['a member', Home, new Home(), `{"pet":${LYNX}}`],
    ['an array', [Pet], [new Cat(), new Dog(), new Lynx()], `[${CAT},${DOG},${LYNX}]`],
    ['a set', t.set(Pet), new Set([new Dog()]), `[${DOG}]`],
    ['a tuple', t.tuple(Pet, Cat), [new Dog(), new Lynx()], `[${DOG},${LYNX}]`],
    ['a record', t.record(Pet), { a: new Dog() }, `{"a":${DOG}}`],
    ['a map', t.map(Number, Pet), new Map([[1, new Cat()]]), `{"1":${CAT}}`],
    ['the key of a map', t.map(Pet, Number), new Map([[new Cat(), 1]]), `[[${CAT},1]]`],
    ['a union', [t.union(String, Dog, Cat)], ['x', new Lynx(), new Dog()], `["x",${LYNX},${DOG}]`],
    ['a nullable', [t.nullable(Pet)], [null, new Dog()], `[null,${DOG}]`],
  ])('keeps the subclass in %s', (_, type, value, text) => {
    expect(writtenText(value, type)).toBe(text);
    expect(deserialize(text, type)).toStrictEqual(value);
  });

  test('reads the tag wherever it stands, and leaves a frozen input alone', () => {
    const input = Object.freeze({ pet: Object.freeze({ age: 1, kind: 'cat' }) });
    const [first, second] = [fromPlain(input, Home), fromPlain(input, Home)];
    expect(first.pet).toStrictEqual(new Cat());
    expect(second.pet).toStrictEqual(new Cat());
    expect(second.pet).not.toBe(first.pet);
    expect(input).toStrictEqual({ pet: { age: 1, kind: 'cat' } });
  });

  test('accepts only the descendants of its own class', () => {
    expect(readIssues(() => deserialize(DOG, Cat))).toEqual([
      '$.kind value: expected one of "cat", "lynx", got "dog"',
    ]);
    expect(readIssues(() => deserialize(CAT, Canine))).toEqual([
      '$.kind value: expected one of "dog", got "cat"',
    ]);
    expect(readIssues(() => deserialize(CAT, t.union(Dog, Lynx)))).toEqual([
      '$.kind value: expected one of "dog", "lynx", got "cat"',
    ]);
  });

  test.each(['constructor', '__proto__', 'toString', 'Cat', ''])('knows no tag %j', (kind) => {
    expect(readIssues(() => fromPlain({ kind }, Pet))).toEqual([
      `$.kind value: expected one of "cat", "lynx", "dog", got "${kind}"`,
    ]);
  });

  test('reports a missing tag, one of the wrong kind, and what is no object', () => {
    expect(readIssues(() => deserialize('[{},{"kind":["cat"]},{"kind":null},1]', [Cat]))).toEqual([
      '$[0].kind missing: the tag is missing; expected one of "cat", "lynx"',
      '$[1].kind type: expected one of "cat", "lynx", got an array',
      '$[2].kind type: expected one of "cat", "lynx", got null',
      '$[3] type: expected an object for Cat, got a number',
    ]);
  });

  test('needs no tag where it can hold one class only, except in a union', () => {
    expect(deserialize('{}', Dog)).toStrictEqual(new Dog());
    expect(readIssues(() => deserialize('{}', t.union(Dog, Lynx)))).toEqual([
      '$.kind missing: the tag is missing; expected one of "dog", "lynx"',
    ]);
  });

  test('does not count the tag as an unknown key', () => {
    expect(new Serializer({ unknownKeys: 'error' }).deserialize(CAT, Pet)).toStrictEqual(new Cat());
  });
});

describe('writing', () => {
  test('an untagged subclass goes as its nearest tagged ancestor', () => {
    class Spy extends Lynx {
      @JsonType(String) secret = 'hunter2';
    }
    for (const type of [Pet, Cat, Lynx, t.union(Dog, Cat)])
      expect(writtenText(new Spy(), type)).toBe(LYNX);
  });

  test('a look-alike goes by its tag key, without its other fields', () => {
    const row = { secret: 'hunter2', bark: 'woof', age: 1, kind: 'dog' };
    for (const type of [Pet, Dog, t.union(Cat, Dog)]) expect(writtenText(row, type)).toBe(DOG);
  });

  test('an instance is not talked out of its class by a stray field', () => {
    expect(writtenText(Object.assign(new Cat(), { kind: 'dog' }), Pet)).toBe(CAT);
  });

  test('fails with neither a tagged ancestor nor a tag key', () => {
    class Fish extends Pet {}
    const start =
      'type: expected a tagged subclass of Pet, or an object whose "kind" is one of "cat", "lynx", "dog"';
    expect(writeIssues(() => serialize([new Fish(), { age: 1 }, { kind: 'eel' }], [Pet]))).toEqual([
      `$[0] ${start}, got an instance of Fish`,
      `$[1] ${start}, got an object`,
      `$[2] ${start}, got an object`,
    ]);
  });

  test('a sibling is refused, however alike it looks', () => {
    const cat = Object.assign(new Cat(), { bark: 'woof' });
    expect(writeIssues(() => serialize(cat, Dog))).toEqual([
      expect.stringMatching(/^\$ type: expected a tagged subclass of Dog.*got an instance of Cat$/),
    ]);
  });
});

describe('subclasses', () => {
  test('count from their definition on, also in a serializer that is in use', () => {
    @JsonObject({ discriminator: 'kind' })
    abstract class Shape {}
    class Drawing {
      @JsonType([Shape]) shapes: Shape[] = [];
    }
    const drawings = new Serializer().for(Drawing);
    const text = '{"shapes":[{"kind":"dot"}]}';
    expect(readIssues(() => drawings.deserialize(text))).toEqual([
      '$.shapes[0].kind value: expected the tag of a subclass of Shape, but none is loaded, got "dot"',
    ]);

    @JsonObject({ tag: 'dot' })
    class Dot extends Shape {}
    expect(drawings.deserialize(text).shapes).toStrictEqual([new Dot()]);
    expect(drawings.serialize({ shapes: [new Dot()] })).toBe(text);
  });

  test('cannot share a tag, at whichever level they are named', () => {
    @JsonObject({ discriminator: 'kind' })
    abstract class Shape {}
    @JsonObject({ tag: 'round' })
    class Circle extends Shape {}
    abstract class Solid extends Shape {}
    @JsonObject({ tag: 'round' })
    class Ball extends Solid {}
    for (const type of [Shape, Circle, Solid, Ball]) {
      expect(thrown(DefinitionError, () => deserialize('{}', type)).message).toContain(
        'Circle and Ball both have the tag "round"',
      );
    }
  });

  test('cannot move the tag to another key without a tag of their own', () => {
    @JsonObject({ discriminator: 'kind' })
    abstract class Shape {}
    @JsonObject({ discriminator: 'sort' })
    class Small extends Shape {}
    @JsonObject({ tag: 'dot' })
    class Dot extends Small {}
    expect(thrown(DefinitionError, () => serialize(new Dot(), Shape)).message).toBe(
      'Shape: Its tag is under "kind", but that of its subclass Dot is under "sort"',
    );
  });

  test('rename an inherited member for themselves alone', () => {
    class Base {
      @JsonType(Number) size = 1;
    }
    class Renamed extends Base {
      @JsonProperty('width') override size = 1;
    }
    class Other extends Base {
      @JsonType(Number) depth = 2;
    }
    expect(writtenText([new Renamed(), new Base(), new Other()])).toBe(
      '[{"width":1},{"size":1},{"size":1,"depth":2}]',
    );
    expect(deserialize('{"size":5,"width":7}', Renamed).size).toBe(7);
    expect(deserialize('{"size":5,"width":7}', Other).size).toBe(5);
    expect(writtenText(new Renamed(), Base)).toBe('{"size":1}');
  });
});
