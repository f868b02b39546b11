import {
  DefinitionError,
  JsonComplete,
  JsonIgnore,
  JsonObject,
  JsonType,
  fromPlain,
  toPlain,
} from 'classwire';
import { Mixin, settings } from 'ts-mixer';

class Base {
  @JsonType(Number) id = 1;
}
class Named extends Base {
  @JsonType(String) name = 'a';
  @JsonIgnore trimmed = false;
  @JsonComplete done() {
    this.trimmed = true;
  }
}
class Dated extends Base {
  @JsonType(Date) at = new Date(0);
}
class Sized {
  @JsonType(Number) size = 2;
}

const isStandard = Object.hasOwn(Base, Symbol.metadata);
const plain = { id: 5, name: 'b', at: '2020-01-01T00:00:00.000Z', own: true };

afterEach(() => Object.assign(settings, { prototypeStrategy: 'copy', staticsStrategy: 'copy' }));

test.each([
  ['with a common base', () => Mixin(Named, Dated), plain],
  ['nested', () => Mixin(Mixin(Named, Dated), Sized), { ...plain, size: 3 }],
])(
  'mixins %s are mapped in the legacy dialect, and refused in the standard one',
  (_, mix, data) => {
    class Post extends mix() {
      @JsonType(Boolean) own = false;
    }
    if (isStandard) return expect(() => fromPlain(data, Post)).toThrow(/IntersectionOf/);
    const post = fromPlain(data, Post);
    expect(post.trimmed).toBe(true);
    expect(toPlain(post)).toEqual(data);
  },
);

test('a class with nothing but mixins is not taken for an unmapped one', () => {
  const write = () => toPlain(new (Mixin(Named, Sized))());
  if (isStandard) expect(write).toThrow(DefinitionError);
  else expect(write()).toEqual({ id: 1, name: 'a', size: 2 });
});

test('mixins behind proxies are refused', () => {
  Object.assign(settings, { prototypeStrategy: 'proxy', staticsStrategy: 'proxy' });
  class Post extends Mixin(Named, Sized) {
    @JsonType(Boolean) own = false;
  }
  expect(() => toPlain(new Post())).toThrow(DefinitionError);
});

test('the options of a mixin are not lost in silence', () => {
  @JsonObject({ version: 1 })
  class Stored {
    @JsonType(Number) n = 1;
  }
  expect(() => toPlain(new (Mixin(Stored, Sized))())).toThrow(DefinitionError);
});
