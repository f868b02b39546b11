import { DefinitionError, JsonType, toPlain } from 'classwire';

// ts-mixer itself is tested in tests/orms.

test('a getter that is copied from a mixin is mapped, or the class is refused', () => {
  class Loud {
    @JsonType(String) get shout() {
      return 'A';
    }
  }
  class Post {
    @JsonType(Number) id = 1;
  }
  Object.defineProperty(
    Post.prototype,
    'shout',
    Object.getOwnPropertyDescriptor(Loud.prototype, 'shout')!,
  );
  if (Object.hasOwn(Loud, Symbol.metadata))
    expect(() => toPlain(new Post())).toThrow(DefinitionError);
  else expect(toPlain(new Post())).toEqual({ shout: 'A', id: 1 });
});
