import {
  JsonDateTime,
  JsonObject,
  JsonProperty,
  JsonType,
  type Ref,
  UnresolvableClassError,
  UnsupportedTypeError,
  deserialize,
  serialize,
  t,
} from 'classwire';
import { thrown } from '../support/issues';
import { expectWire, make, refusedText } from '../support/wire';

class Item {
  @JsonProperty() sku!: string;
}

const item = make(Item, { sku: 'a' });
const day = new Date('2024-03-10T00:00:00Z');

test('emitted metadata gives the type, and no sample is built', () => {
  let built = 0;
  class Typed {
    @JsonProperty() text!: string;
    @JsonProperty() count!: number;
    @JsonProperty() flag!: boolean;
    @JsonProperty() at!: Date;
    @JsonProperty() big!: bigint;
    @JsonProperty() item!: Item;
    constructor() {
      built++;
    }
  }
  expect(
    refusedText(Typed, '{"text":1,"count":"","flag":0,"at":0,"big":true,"item":0}'),
  ).toHaveLength(6);
  expect(built).toBe(2);
  expectWire(
    Typed,
    make(Typed, { text: 'a', count: 1, flag: true, at: day, big: 2n, item }),
    '{"text":"a","count":1,"flag":true,"at":"2024-03-10T00:00:00.000Z","big":"2","item":{"sku":"a"}}',
  );
});

test('a decorator beats metadata, which beats the initial value', () => {
  class Special extends Item {
    @JsonProperty() extra = 1;
  }
  class Holder {
    @JsonType(t.int()) count: number = 0;
    @JsonProperty() item: Item = make(Special, { sku: 'a' });
  }
  expect(serialize(new Holder())).toBe('{"count":0,"item":{"sku":"a"}}');
  expect(refusedText(Holder, '{"count":0.5}')).toEqual([
    '$.count type: expected an integer, got a fraction',
  ]);
});

test('on an emitted array, a bare class, an arrow or a date format is about the items', () => {
  class Lists {
    @JsonType(Item) bare: Item[] = [item];
    @JsonType(() => Item) arrow: Item[] = [item];
    @JsonType(String) tags: string[] = ['x'];
    @JsonDateTime('d/m/Y') days: Date[] = [day];
  }
  expectWire(
    Lists,
    new Lists(),
    '{"bare":[{"sku":"a"}],"arrow":[{"sku":"a"}],"tags":["x"],"days":["10/03/2024"]}',
  );
});

test('a type that is a list already is not wrapped again', () => {
  class Lists {
    @JsonType([Item]) plain: Item[] = [item];
    @JsonType(() => [Item]) arrow: Item[] = [item];
    @JsonType(() => t.array(Item)) built: Item[] = [item];
  }
  expectWire(
    Lists,
    new Lists(),
    '{"plain":[{"sku":"a"}],"arrow":[{"sku":"a"}],"built":[{"sku":"a"}]}',
  );
});

test('a question mark is invisible, so the member is still required', () => {
  class Note {
    @JsonProperty() text?: string;
  }
  expect(refusedText(Note, '{}')).toEqual([
    '$.text missing: expected a string; the key is missing',
  ]);
});

test('metadata that names no type is an error with the decorator to write', () => {
  class Union {
    @JsonProperty() value!: string | null;
  }
  class List {
    @JsonProperty() value!: string[];
  }
  class Lookup {
    @JsonProperty() value!: Map<string, Item>;
  }
  const message = (type: new () => object) =>
    thrown(UnsupportedTypeError, () => deserialize('{}', type)).message;
  expect(message(Union)).toMatch(/^Union\.value: .*@JsonType\(t\.nullable/);
  expect(message(List)).toMatch(/^List\.value: .*@JsonType\(\[Item\]\)$/);
  expect(message(Lookup)).toMatch(/^Lookup\.value: .*@JsonType\(t\.map\(String, Item\)\)$/);
});

test.each([
  [
    'an undefined class, as a circular import leaves it',
    undefined,
    UnresolvableClassError,
    '() => Class',
  ],
  ["an enum's object, as swc and Bun emit it", { A: 0 }, UnsupportedTypeError, '@JsonEnum(Enum)'],
])('metadata that is %s is explained', (_, design, type, remedy) => {
  class Holder {
    @JsonProperty() value!: unknown;
  }
  Reflect.defineMetadata('design:type', design, Holder.prototype, 'value');
  expect(thrown(type, () => deserialize('{}', Holder)).message).toContain(remedy);
});

test('Ref lets a class name one that is defined later', () => {
  class Author {
    @JsonType(t.optional(() => Book)) debut?: Ref<Book>;
  }
  class Book {
    @JsonProperty() author!: Author;
  }
  expect(deserialize('{"debut":{"author":{}}}', Author).debut?.author).toBeInstanceOf(Author);
});

test.each([
  ['with', JsonProperty()],
  ['without', JsonProperty],
])("a constructor's parameter is refused, %s parentheses", (_, decorator) => {
  const onParameter = decorator as unknown as ParameterDecorator;
  expect(() => {
    class Wrong {
      constructor(@onParameter readonly id: string) {}
    }
    return Wrong;
  }).toThrow('@JsonProperty needs a class member whose name is a string');
});

test('@JsonDateTime alone does not turn a Set or a Map into one date', () => {
  class Calendar {
    @JsonDateTime() days: Set<Date> = new Set();
  }
  class Deadlines {
    @JsonDateTime() days!: Map<string, Date>;
  }
  const fault = (type: typeof Calendar | typeof Deadlines) =>
    thrown(UnsupportedTypeError, () => deserialize('{"days":"2024-03-10"}', type)).message;
  expect(fault(Calendar)).toContain('@JsonType(t.set(Item))');
  expect(fault(Deadlines)).toContain('@JsonType(t.map(String, Item))');
});

test('a call by the proposal of 2018 names the flag, with parentheses and without', () => {
  const described = (parts: object) => ({ ...parts, [Symbol.toStringTag]: 'Descriptor' }) as never;
  const field = described({ kind: 'field', key: 'sku', placement: 'own' });
  const type = described({ kind: 'class', elements: [] });
  for (const call of [
    () => Reflect.apply(JsonType(String), undefined, [field]),
    () => JsonProperty(field),
    () => JsonObject({})(type),
    () => JsonObject(type),
  ]) {
    expect(call).toThrow('Set "experimentalDecorators": true in tsconfig.json');
  }
});
