import {
  type Infer,
  type JsonValue,
  type Type,
  type TypeLike,
  EnumFormat,
  IntersectionOf,
  OmitOf,
  PartialOf,
  PickOf,
  t,
} from 'classwire';
import { typeOf } from '../exactly';

declare function read<T extends TypeLike>(type: T): Infer<T>;

enum Mood {
  Sad,
  Glad,
}
const Size = { Small: 's', Large: 'l' } as const;
class Book {
  title = '';
  pages = 0;
  open() {}
}
abstract class Shape {
  abstract area: number;
}
class Token {
  private constructor(readonly text: string) {}
}
class Money {
  constructor(readonly cents: number) {}
}
class Page<T> {
  items: T[] = [];
}

// @ts-expect-error: the check itself can fail
typeOf(read(String)).is<number>();
// @ts-expect-error: and `any` does not pass it
typeOf(JSON.parse('')).is<number>();

typeOf(read(String)).is<string>();
typeOf(read(Number)).is<number>();
typeOf(read(Boolean)).is<boolean>();
typeOf(read(BigInt)).is<bigint>();
typeOf(read(Date)).is<Date>();
typeOf(read(URL)).is<URL>();
typeOf(read(Book)).is<Book>();
typeOf(read(Shape)).is<Shape>();
typeOf(read(Token)).is<Token>();
typeOf(read(Money)).is<Money>();
typeOf(read(() => Book)).is<Book>();
typeOf(read(() => Token)).is<Token>();
typeOf(read([Book])).is<Book[]>();
typeOf(read([[Number]])).is<number[][]>();
typeOf(read([() => Book])).is<Book[]>();
typeOf(read(() => [Book])).is<Book[]>();

typeOf(read(t.string({ format: 'uuid' }))).is<string>();
typeOf(read(t.number())).is<number>();
typeOf(read(t.int({ min: 0 }))).is<number>();
typeOf(read(t.boolean())).is<boolean>();
typeOf(read(t.null())).is<null>();
typeOf(read(t.literal('a', 1, true, null))).is<'a' | 1 | true | null>();
typeOf(read(t.date('d/m/Y'))).is<Date>();
typeOf(read(t.enum(Mood, EnumFormat.Name))).is<Mood>();
typeOf(read(t.enum(Size))).is<'s' | 'l'>();
typeOf(read(t.bigint())).is<bigint>();
typeOf(read(t.numberText())).is<string>();
typeOf(read(t.bytes('hex'))).is<Uint8Array>();
typeOf(read(t.url())).is<URL>();
typeOf(read(t.array([Book]))).is<Book[][]>();
typeOf(read(t.set(String))).is<Set<string>>();
typeOf(read(t.tuple(String, [Number], Book))).is<[string, number[], Book]>();
typeOf(read(t.record(Book))).is<Record<string, Book>>();
typeOf(read(t.map(t.enum(Size), [Date]))).is<Map<'s' | 'l', Date[]>>();
typeOf(read(t.nullable(Book))).is<Book | null>();
typeOf(read(t.optional(String))).is<string | undefined>();
typeOf(read(t.union(Book, [String], t.null()))).is<Book | string[] | null>();
typeOf(read(t.json())).is<JsonValue>();
typeOf(read(t.lazy(() => Book))).is<Book>();
typeOf(read(t.lazy(() => [Book]))).is<Book[]>();
typeOf(read(t.refine(Number, (it) => it > 0, 'positive'))).is<number>();
typeOf(
  read(t.custom(t.int(), { read: (it) => new Money(it), write: (it) => it.cents })),
).is<Money>();
typeOf(read(t.generic(Page<Book>, Book))).is<Page<Book>>();
typeOf(read(t.object({ id: Number, tags: [String], note: t.optional(String) }))).is<{
  id: number;
  tags: string[];
  note?: string | undefined;
}>();

interface Tree {
  kids: Tree[];
}
export const tree: Type<Tree> = t.object({ kids: [t.lazy(() => tree)] });

typeOf(read(PartialOf(Book))).is<Partial<{ title: string; pages: number }>>();
typeOf(read(PickOf(Book, ['title'])).title).is<string>();
typeOf(read(OmitOf(Book, ['title'])).pages).is<number>();
typeOf(read(IntersectionOf(Book, Money)).cents).is<number>();
typeOf(read(PartialOf(Token)).text).is<string | undefined>();
// @ts-expect-error: not picked
void read(PickOf(Book, ['title'])).pages;
// @ts-expect-error: omitted
void read(OmitOf(Book, ['title'])).title;
// @ts-expect-error: a mapped class has no methods
read(PartialOf(Book)).open();
// @ts-expect-error: no such member
PickOf(Book, ['author']);

// @ts-expect-error: a name is no type
read('string');
// @ts-expect-error: a list has one item type
read([String, Number]);
// @ts-expect-error: an enum needs t.enum
read(Mood);
// @ts-expect-error: a shape needs t.object
read({ id: Number });
// @ts-expect-error: no such option
t.int({ minimum: 1 });
// @ts-expect-error: no such format
t.string({ format: 'phone' });
// @ts-expect-error: an object is no literal
t.literal({});
// @ts-expect-error: the fallback is no member
t.enum(Size, undefined, { fallback: 'm' });
// @ts-expect-error: write must give the wire type
t.custom(String, { read: (it) => it.length, write: (it) => it });
// @ts-expect-error: the test gets a number
t.refine(Number, (it: string) => !it, 'blank');
