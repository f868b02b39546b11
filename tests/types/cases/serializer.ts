import {
  DecodeError,
  type Issue,
  type JsonValue,
  Serializer,
  TypeMismatchError,
  deserialize,
  fromPlain,
  serialize,
  serializeToBytes,
  t,
  toPlain,
  tryDeserialize,
} from 'classwire';
import { typeOf } from '../exactly';

class Book {
  title = '';
}

const serializer = new Serializer({ prettyPrint: 2, unknownKeys: 'error' });
const books = serializer.for([Book]);

typeOf(deserialize('', Book)).is<Book>();
typeOf(fromPlain({}, t.nullable([Book]))).is<Book[] | null>();
typeOf(serialize(new Book())).is<string>();
typeOf(serializeToBytes(new Book())).is<Uint8Array<ArrayBuffer>>();
typeOf(toPlain(new Book())).is<JsonValue>();
typeOf(serializer.deserialize(Buffer.from(''), [Book], { view: 'admin' })).is<Book[]>();
typeOf(serializer.fromPlain({}, Book)).is<Book>();
typeOf(serializer.populate(new Book(), '')).is<Book>();
typeOf(serializer.with({ coerce: true })).is<Serializer>();
typeOf(books.deserialize('')).is<Book[]>();
typeOf(books.fromPlain([])).is<Book[]>();

const result = tryDeserialize('', Book);
if (result.ok) typeOf(result.value).is<Book>();
else if (result.error instanceof TypeMismatchError)
  typeOf(result.error.issues).is<readonly Issue[]>();
else if (result.error instanceof DecodeError) typeOf(result.error.line).is<number>();
else typeOf(result.error.setting).is<'maxDepth' | 'maxSize'>();

// @ts-expect-error: `ok` must be checked first
void result.value;
// @ts-expect-error: no such member
void deserialize('', Book).author;
// @ts-expect-error: it may be null
void deserialize('', t.nullable(Book)).title;
// @ts-expect-error: a list is no book
export const book: Book = books.deserialize('');
// @ts-expect-error: reading needs a type
deserialize('');
// @ts-expect-error: parsed data goes to fromPlain
deserialize({ title: '' }, Book);
// @ts-expect-error: settings belong to a Serializer
serialize(book, Book, { prettyPrint: true });
// @ts-expect-error: no such setting
new Serializer({ pretty: true });
// @ts-expect-error: no such value
serializer.with({ unknownKeys: 'strip' });
