import {
  IntersectionOf,
  JsonObject,
  JsonType,
  OmitOf,
  PartialOf,
  PickOf,
  Serializer,
  t,
} from 'classwire';
import { toJsonSchema, toStandardSchema } from '../../../src/schema';
import { isMappedInstance } from '../../../src/nest/mapped';
import { engineOf } from '../../../src/serializer/serializer';
import { Structure } from '../../../src/structure';

class User {
  @JsonType(String) name = '';
}

class Page {
  @JsonType(t.optional(t.param(0))) item?: unknown;
}

function family() {
  @JsonObject({ discriminator: 'kind' })
  class Base {
    @JsonType(String) name = '';
  }
  @JsonObject({ tag: 'sub' })
  class Sub extends Base {}
  return Sub;
}

const classes = {
  PartialOf: () => PartialOf(User),
  PickOf: () => PickOf(User, ['name']),
  OmitOf: () => OmitOf(User, []),
  IntersectionOf: () => IntersectionOf(User, User),
  subclass: () => class extends User {},
  family,
};

const wrappers = {
  alone: (type) => type,
  nullable: (type) => t.nullable(type),
  union: (type) => t.union(String, type),
  lazy: (type) => t.lazy(() => type),
  object: (type) => t.object({ a: t.optional(t.map(String, [type])) }),
  generic: (type) => t.generic(Page, type),
};

const serializer = new Serializer();

function use(made, type): void {
  const value = serializer.deserialize('{}', type);
  serializer.serialize(value, type);
  serializer.serializeToBytes(value, type, { view: 'admin' });
  serializer.serialize(serializer.populate(new made(), {}));
  isMappedInstance(new made(), engineOf(serializer).settings);
  toJsonSchema(type, { serializer });
  toStandardSchema(type, serializer)['~standard'].validate({});
  Structure.from(type, serializer).check('{}');
}

function useAll(): [string, WeakRef<object>][] {
  return Object.entries(classes).flatMap(([kind, make]) =>
    Object.entries(wrappers).map(([place, wrap]): [string, WeakRef<object>] => {
      const made = make();
      use(made, wrap(made));
      return [`${kind} ${place}`, new WeakRef(made)];
    }),
  );
}

const refs = useAll();
// A weak reference holds on until the end of the job that made it.
setTimeout(() => {
  globalThis.gc!();
  const kept = refs.filter(([, ref]) => ref.deref()).map(([name]) => name);
  console.log(JSON.stringify({ made: refs.length, kept, alive: serializer.serialize(new User()) }));
});
