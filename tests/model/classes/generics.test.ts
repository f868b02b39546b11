import {
  DefinitionError,
  JsonDateTime,
  JsonObject,
  JsonType,
  PartialOf,
  Serializer,
  type Type,
  deserialize,
  t,
} from 'classwire';
import { readIssues, thrown } from '../../support/issues';
import { writtenText } from '../../support/written-text';

class Book {
  @JsonType(String) title = 'Emma';
}
class Page<T> {
  @JsonType([t.param(0)]) items: T[] = [];
}
const page = <T>(...items: T[]) => Object.assign(new Page<T>(), { items });

test('each use of a generic class has its own slots, in one call too', () => {
  const type = t.tuple(
    t.generic(Page<Book>, Book),
    t.generic(Page<bigint>, BigInt),
    t.generic(Page, t.generic(Page, Book)),
  );
  const value = [page(new Book()), page(1n), page(page(new Book()))];
  const text =
    '[{"items":[{"title":"Emma"}]},{"items":["1"]},{"items":[{"items":[{"title":"Emma"}]}]}]';
  expect(writtenText(value, type)).toBe(text);
  expect(deserialize(text, type)).toStrictEqual(value);
});

test('a slot checks its values, and lets only declared members out', () => {
  const books = t.generic(Page<Book>, Book);
  expect(readIssues(() => deserialize('{"items":[{"title":1}]}', books))).toEqual([
    '$.items[0].title type: expected a string, got a number',
  ]);
  expect(writtenText(page({ title: 'a', cost: 1 }), books)).toBe('{"items":[{"title":"a"}]}');
});

test('a class may pass its slots on, also to itself and in another order', () => {
  class Link {
    @JsonType(t.param(0)) value: unknown;
    @JsonType(t.optional(t.lazy(() => t.generic(Link, t.param(1), t.param(0))))) next: unknown;
  }
  const text = '{"value":"1","next":{"value":"2","next":{"value":"3"}}}';
  expect(deserialize(text, t.generic(Link, BigInt, String))).toEqual({
    value: 1n,
    next: { value: '2', next: { value: 3n } },
  });
});

test('tagged subclasses and mapped classes share the slots', () => {
  @JsonObject({ discriminator: 'state' })
  abstract class Result {}
  @JsonObject({ tag: 'ok' })
  class Ok extends Result {
    @JsonType(t.param(0)) value: unknown;
  }
  expect(deserialize('{"state":"ok","value":{}}', t.generic(Result, Book))).toStrictEqual(
    Object.assign(new Ok(), { value: new Book() }),
  );
  expect(deserialize('{"items":[{}]}', t.generic(PartialOf(Page), Book)).items).toStrictEqual([
    new Book(),
  ]);
});

test('a union tells two uses apart by what they hold', () => {
  const type = [t.union(t.generic(Page, Number), t.generic(Page, Book))] as const;
  const value = [page(new Book()), page(1)];
  expect(deserialize(writtenText(value, type), type)).toStrictEqual(value);
});

test('a $ref cannot cross from one use to another', () => {
  const type = t.tuple(t.generic(Page, Number), t.generic(Page, Book));
  expect(
    readIssues(() =>
      new Serializer({ references: true }).deserialize(
        '[{"$id":"1","items":[1]},{"$ref":"1"}]',
        type,
      ),
    ),
  ).toEqual([expect.stringMatching(/^\$\[1\]\.\$ref type: /)]);
});

test('an unfilled slot is written by its values, and never read', () => {
  expect(writtenText(page(new Book()))).toBe('{"items":[{"title":"Emma"}]}');
  for (const type of [Page, t.generic(Page)])
    expect(thrown(DefinitionError, () => deserialize('{}', type)).message).toContain(
      't.generic(Class, ...types)',
    );
});

test('populate fills the slots of the type that it is bound to', () => {
  const books = new Serializer().for(t.generic(Page<Book>, Book));
  expect(books.populate(page<Book>(), '{"items":[{}]}')).toStrictEqual(page(new Book()));
});

test('a class may use itself on a member that has a date format', () => {
  class Entry<T> {
    @JsonType(t.param(0)) value!: T;
    @JsonDateTime('d/m/Y')
    @JsonType(t.optional(() => t.generic(Entry<Date>, Date)))
    changed?: Entry<Date>;
  }
  const type = t.generic(Entry<number>, Number);
  const text = '{"value":1,"changed":{"value":"02/03/2024","changed":{"value":"01/03/2024"}}}';
  const entry = deserialize(text, type);
  expect(entry.changed?.changed?.value).toEqual(new Date('2024-03-01'));
  expect(writtenText(entry, type)).toBe(text);
});

test('a use that is its own argument keeps one identity for each instance', () => {
  const Nested: Type<Page<unknown>> = t.generic(Page, () => Nested);
  const Wrapped: Type<Page<unknown>> = t.generic(Page, t.object({ page: () => Wrapped }));
  const Listed: Type<Page<unknown>> = t.generic(Page, [() => Listed]);
  const serializer = new Serializer({ references: true });
  const cases: [Type, (self: unknown) => unknown, string][] = [
    [Nested, (self) => self, '{"$ref":"1"}'],
    [Wrapped, (self) => ({ page: self }), '{"page":{"$ref":"1"}}'],
    [Listed, (self) => [self], '[{"$ref":"1"}]'],
  ];
  for (const [type, hold, item] of cases) {
    const self = page<unknown>();
    self.items.push(hold(self));
    const text = `{"$id":"1","items":[${item}]}`;
    expect(serializer.serialize(self, type)).toBe(text);
    expect(serializer.serialize(serializer.deserialize(text, type), type)).toBe(text);
  }
});
