import {
  DefinitionError,
  PartialOf,
  Serializer,
  defineModel,
  deserialize,
  serialize,
  t,
} from 'classwire';
import { expectWire, make, refusedText } from '../support/wire';

test('maps members by a type or by options, and nothing else', () => {
  class User {
    id = 0;
    fullName = '';
    password = '';
    hash = 'secret';
    rest = {};
    friends: User[] = [];
    get initial() {
      return this.fullName[0];
    }
  }
  const members = {
    initial: String,
    id: t.int(),
    fullName: { name: 'name' },
    friends: [() => User],
  } as const;
  expect(
    defineModel(User, { ...members, password: { ignore: 'serialize' }, rest: { extra: true } }),
  ).toBe(User);
  const user = deserialize('{"id":1,"name":"Ada","password":"p","more":2}', User);
  expect(user).toStrictEqual(
    make(User, { id: 1, fullName: 'Ada', password: 'p', rest: { more: 2 } }),
  );
  expect(serialize(user)).toBe('{"id":1,"name":"Ada","friends":[],"initial":"A","more":2}');
  expect(refusedText(User, '{"id":"1"}')).toEqual([expect.stringMatching(/^\$\.id type/)]);
});

test('flattens a member', () => {
  class Size {
    width = 1;
  }
  class Box {
    size = new Size();
  }
  defineModel(Box, {
    size: { type: defineModel(Size, { width: Number }), flatten: { prefix: 'p_' } },
  });
  expectWire(Box, new Box(), '{"p_width":1}');
});

test('takes a creator and a hook as functions', () => {
  class Point {
    size = 0;
    constructor(readonly x: number) {
      if (x === undefined) throw new Error('x is needed');
    }
  }
  defineModel(
    Point,
    { x: Number },
    { creator: ({ x }) => new Point(x), complete: (it) => (it.size = it.x * 2) },
  );
  expect(deserialize('{"x":2}', Point)).toStrictEqual(Object.assign(new Point(2), { size: 4 }));
});

test('takes class options, and a tagged class may join a family that is in use', () => {
  class Pet {
    name = '';
  }
  class Cat extends Pet {}
  class Dog extends Pet {}
  defineModel(Pet, { name: String }, { discriminator: 'kind' });
  defineModel(Cat, {}, { tag: 'cat' });
  expectWire(Pet, new Cat(), '{"kind":"cat","name":""}');
  defineModel(Dog, {}, { tag: 'dog' });
  expectWire(Pet, new Dog(), '{"kind":"dog","name":""}');
});

test('refuses a class that is declared twice', () => {
  class Twice {
    n = 1;
  }
  defineModel(Twice, { n: Number });
  expect(() => defineModel(Twice, { n: Number })).toThrow('Twice is already declared');
});

test.each([
  ['with all its fields', (Base) => new Serializer({ fields: 'all' }).serialize(new Base())],
  [
    'through a subclass',
    (Base) => deserialize('{}', defineModel(class extends Base {}, { m: t.optional(Number) })),
  ],
  [
    'by its toJSON',
    (Base) =>
      serialize(
        new (class extends Base {
          toJSON() {
            return 1;
          }
        })(),
      ),
  ],
  ['as the source of a mapped class', PartialOf],
])('refuses a class that was used %s', (_, use) => {
  class Base {
    n = 1;
  }
  use(Base);
  expect(() => defineModel(Base, { n: Number })).toThrow('Base was already used');
});

test('a refused call, and a use that failed for want of one, leave the class free', () => {
  class Late {
    n = 1;
    run() {}
  }
  expect(() => serialize(new Late(), Late)).toThrow('Late is not mapped');
  for (const [members, options] of [
    [{ run: String }],
    [{ n: { ignore: 'both' } }],
    [{}, { creator: 'of' }],
    [[]],
  ]) {
    expect(() => defineModel(Late, members as never, options as never)).toThrow(DefinitionError);
  }
  expectWire(defineModel(Late, { n: Number }), new Late(), '{"n":1}');
});
