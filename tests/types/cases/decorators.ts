import {
  DateFormat,
  EnumFormat,
  JsonComplete,
  JsonCreator,
  JsonDateTime,
  JsonEnum,
  JsonExtra,
  JsonFlatten,
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonType,
  type JsonValue,
  type Ref,
  camelToSnake,
  t,
} from 'classwire';

enum Mood {
  Sad,
  Glad,
}
enum Colour {
  Red = 'red',
}
const Size = { Small: 's', Large: 'l' } as const;
type UserId = string & { readonly brand: 'user' };
interface Settings {
  volume: number;
}
class Item {
  sku = '';
}
class Other {
  code = 0;
}
class Token {
  private constructor(readonly text: string) {}
}

@JsonObject({ namingPolicy: camelToSnake, discriminator: 'kind', fallback: () => Sound })
export abstract class Base {}

@JsonObject
export class Sound extends Base {
  @JsonProperty bare = 0;
  @JsonProperty() called = 0;
  @JsonProperty('n', { type: t.int(), aliases: ['m'], views: ['admin'] }) named = 0;
  @JsonProperty({ type: String, optional: true }) optional?: string;
  @JsonProperty({ type: Date, nullable: true }) nullable: Date | null = null;
  @JsonType(String) private hidden = '';
  @JsonType(String) readonly fixed = 'narrow';
  @JsonType(Boolean) readonly yes = true;
  @JsonType(String) branded!: UserId;
  @JsonType(t.json()) settings!: Settings;
  @JsonType(t.json()) anything: unknown;
  @JsonType(t.unknown()) opaque: unknown;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the member under test
  @JsonType(t.unknown()) loose: any;
  @JsonType(t.unknown()) bag!: Record<string, unknown>;
  @JsonType(t.optional(t.unknown())) maybeBag?: Record<string, unknown> | null;
  @JsonType(t.unknown()) things!: unknown[];
  @JsonType(t.unknown()) someObject!: object;
  @JsonType(t.preprocess((it) => it, [String])) prepared!: string[];
  @JsonType(t.object({ volume: Number })) shaped!: Settings;
  @JsonType([Item]) items: readonly Item[] = [];
  @JsonType(Token) token!: Token;
  @JsonType(() => Sound) self?: Sound;
  @JsonType(t.nullable(() => Later)) later: Ref<Later> | null = null;
  @JsonType(t.map(String, t.set(Number))) lookup = new Map<string, Set<number>>();
  @JsonType(t.literal('a', 'b')) letter: 'a' | 'b' = 'a';
  @JsonType([t.enum(Mood)]) moods: Mood[] = [];
  @JsonDateTime at!: Date;
  @JsonDateTime(DateFormat.W3C, { timeZone: 'UTC' }) maybeAt?: Date | null;
  @JsonDateTime('d/m/Y') @JsonType(t.record([Date])) days: Record<string, Date[]> = {};
  @JsonDateTime('d/m/Y', { as: 'string' }) birthday = '';
  @JsonEnum(Mood, EnumFormat.Name, { fallback: Mood.Sad }) mood = Mood.Glad;
  @JsonEnum(Mood) readonly alwaysSad = Mood.Sad;
  @JsonEnum(Size) size?: 's' | 'l';
  @JsonIgnore cache = new WeakMap();
  @JsonIgnore('serialize') password = '';
  @JsonIgnore(false, true) total = 0;
  @JsonExtra extra: Record<string, JsonValue> = {};

  @JsonType(Number) get double() {
    return this.bare * 2;
  }
  @JsonType(Number) set half(value: number) {
    this.bare = value * 2;
  }
  @JsonComplete done() {}
  @JsonComplete() protected alsoDone() {}
  @JsonCreator static of(members: { bare: number }) {
    return Object.assign(new Sound(), members);
  }
}

class Later {
  @JsonType(() => Sound) back?: Ref<Sound>;
}

export class Page<T> {
  @JsonType([t.param(0)]) items: T[] = [];
  @JsonType(t.param(0)) first!: T;
  @JsonType(t.nullable(t.param(0))) last: T | null = null;
  @JsonType(t.record(t.param(0))) byId: Record<string, T> = {};
  @JsonType(t.int()) total = 0;
}

export class Shelf {
  @JsonType(t.generic(Page<Item>, Item)) page!: Page<Item>;
  // @ts-expect-error: a page of other items
  @JsonType(t.generic(Page<Other>, Other)) wrong!: Page<Item>;
}

export class WrongTypes {
  // @ts-expect-error: a string is no number
  @JsonType(String) a!: number;
  // @ts-expect-error: nor as an option
  @JsonProperty({ type: String }) b!: number;
  // @ts-expect-error: nor beside a name
  @JsonProperty('name', { type: String }) c!: number;
  // @ts-expect-error: another class
  @JsonType(Other) d!: Item;
  // @ts-expect-error: another class, through an arrow
  @JsonType(() => Other) e!: Item;
  // @ts-expect-error: a list for one item
  @JsonType([Item]) f!: Item;
  // @ts-expect-error: other items
  @JsonType([Other]) g!: Item[];
  // @ts-expect-error: other items, through an arrow
  @JsonType(() => [Other]) h!: Item[];
  // @ts-expect-error: the member cannot be null
  @JsonType(t.nullable(String)) i!: string;
  // @ts-expect-error: the member cannot be undefined
  @JsonType(t.optional(String)) j!: string;
  // @ts-expect-error: a set is no array
  @JsonType(t.set(String)) k!: string[];
  // @ts-expect-error: one literal too many
  @JsonType(t.literal('a', 'b')) l!: 'a';
  // @ts-expect-error: it reads JSON, which holds no date
  @JsonType(t.unknown()) unknownDate!: Date;
  // @ts-expect-error: the type decides, not the function
  @JsonType(t.preprocess(Number, String)) prepared!: number;
  // @ts-expect-error: JSON holds no date
  @JsonType(t.json()) m!: Date;
  // @ts-expect-error: a string needs `as: 'string'`
  @JsonDateTime('d/m/Y') n!: string;
  // @ts-expect-error: a date must not have it
  @JsonDateTime('d/m/Y', { as: 'string' }) o!: Date;
  // @ts-expect-error: a number is no date
  @JsonDateTime p!: number;
  // @ts-expect-error: another enum
  @JsonEnum(Colour) q!: Mood;
  // @ts-expect-error: a list needs [t.enum(Mood)]
  @JsonEnum(Mood) r!: Mood[];
  // @ts-expect-error: extra keys need a record
  @JsonExtra s!: string;
  // @ts-expect-error: a getter is checked too
  @JsonType(String) get u() {
    return 1;
  }
}

export class WrongArguments {
  // @ts-expect-error: a type is required
  @JsonType() a!: string;
  // @ts-expect-error: and so are the parentheses
  @JsonType b!: string;
  // @ts-expect-error: no such option
  @JsonProperty({ optinal: true }) c!: string;
  // @ts-expect-error: no such direction
  @JsonIgnore('write') d!: string;
  // @ts-expect-error: no such format
  @JsonEnum(Mood, 'label') e!: Mood;
  // @ts-expect-error: the fallback is of another enum
  @JsonEnum(Mood, undefined, { fallback: Colour.Red }) f!: Mood;
}

// @ts-expect-error: no such option
@JsonObject({ strict: true })
export class WrongPlaces {
  // @ts-expect-error: a hook is a method
  @JsonComplete a = 0;
  // @ts-expect-error: a hook takes no arguments
  @JsonComplete b(n: number) {
    return n;
  }
  // @ts-expect-error: a creator is static
  @JsonCreator c() {
    return this;
  }
  // @ts-expect-error: a creator gives an object
  @JsonCreator static d() {
    return 1;
  }
  // @ts-expect-error: class options belong on a class
  @JsonObject({}) e = 0;
  // @ts-expect-error: a static field is no member
  @JsonProperty() static f = 0;
}

// @ts-expect-error: a class is no member
@JsonProperty()
export class NoMember {}

export class Binary {
  @JsonType(t.bytes()) fresh = new Uint8Array();
  @JsonType(t.bytes()) any!: Uint8Array;
  // @ts-expect-error -- reading makes no subclass
  @JsonType(t.bytes()) wider!: Uint8Array & { readInt8(): number };
}

class Place {
  @JsonProperty({ type: String, path: ['address', 'city'] }) city!: string;
  // @ts-expect-error A path is a list of keys.
  @JsonProperty({ type: String, path: 'address.zip' }) zip!: string;
}

export class Flattening {
  @JsonFlatten(Place) home!: Place;
  @JsonFlatten(() => Place, { prefix: 'a_' }) later!: Place;
  @JsonFlatten(t.optional(Place), { prefix: 'b_' }) optional?: Place;
  @JsonFlatten(t.nullable(Place), { prefix: 'c_' }) nullable!: Place | null;
  // @ts-expect-error The member is no Place.
  @JsonFlatten(Place) text!: string;
  // @ts-expect-error A prefix is text.
  @JsonFlatten(Place, { prefix: 1 }) numbered!: Place;
}
