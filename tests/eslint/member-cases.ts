/** The types that the cases name. */
export const PRELUDE = `
export enum Status { Open = 'open', Paid = 'paid', Lost = 'lost' }
export enum Level { Low, High }
export const enum Mode { A = 1, B = 2 }
export const Role = { Admin: 'admin', Guest: 'guest' } as const;
export type Role = (typeof Role)[keyof typeof Role];
export type Id = string & { readonly __brand: 'Id' };
declare const unit: unique symbol;
export type Cents = number & { readonly [unit]: true };
export interface Point { x: number; y?: number | null }
export interface Folder { name: string; folders: Folder[] }
export interface Owner { id: Id; owners: Owner[] }
export interface Money { format(): string }
export type Nested = number | Nested[];
export class Item { @JsonType(Number) n!: number }
export class Gift extends Item { @JsonType(String) to!: string }
export class Bag { all: Item[] = [] }
export class Page<T> { @JsonType([t.param(0)]) items!: T[] }
export const Email = t.string({ format: 'email' });
export const MaybeText = t.optional(String);
export const AsMoney = t.custom(String, { read: (it): Money => ({ format: () => it }), write: (it) => it.format() });
export const Code = () => JsonType(t.string({ minLength: 2 }));
`;

const ISO = '2024-03-10T08:00:00.000Z';
const _ = undefined;

/** A member's type, what a bare decorator becomes, JSON that it then takes, and JSON that it refuses. */
export const COMPLETED: [string, string, unknown[], unknown[]][] = [
  ['string | null', 't.nullable(String)', ['a', null], [1, _]],
  ['number | undefined', 't.optional(Number)', [1, _], [null, '1']],
  ['boolean | null | undefined', 't.optional(t.nullable(Boolean))', [true, null, _], [0]],
  [`'draft' | "it's"`, `t.literal('draft', 'it\\'s')`, ['draft', "it's"], ['banana']],
  ['true', 't.literal(true)', [true], [false]],
  ['null', 't.null()', [null], [0]],
  ['Status', 't.enum(Status)', ['open'], ['Open']],
  ['Level', 't.enum(Level)', [1], [2]],
  ['Mode', 't.literal(Mode.A, Mode.B)', [2], [3]],
  ['Status.Open | Status.Paid', 't.literal(Status.Open, Status.Paid)', ['paid'], ['lost']],
  ['Role | undefined', 't.optional(t.enum(Role))', ['guest', _], ['root']],
  ['Id[]', '[String])', [['a']], [[1]]],
  ['Map<Id, Set<Cents>>', 't.map(String, t.set(Number)))', [{ a: [1] }], [{ a: ['1'] }]],
  ['{ id: Id }', 't.object({ id: String }))', [{ id: 'a' }], [{ id: 1 }]],
  ['Owner', 'ownerType)', [{ id: 'a', owners: [] }], [{ id: 1, owners: [] }]],
  ['Cents | null', 't.nullable(Number))', [1], ['1']],
  ['`u.${number}`', 't.string({ pattern: /^u\\.', ['u.12'], ['u-12', 'u.x']],
  ['readonly Date[]', '[Date]', [[ISO]], [['soon']]],
  [
    '[bigint, URL, Uint8Array?]',
    't.tuple(BigInt, URL, t.optional(Uint8Array))',
    [['1', 'a:b']],
    [['1']],
  ],
  ['[string, ...string[]]', 't.array(String, { minItems: 1 }) as Type<never>', [['a']], [[]]],
  ['ReadonlySet<Level>', 't.set(t.enum(Level))', [[0, 1]], [[0, 0]]],
  ['Map<string, Item[]>', 't.map(String, [Item])', [{ a: [{ n: 1 }] }], [{ a: [{}] }]],
  ['Record<string, unknown>', 't.record(t.unknown())', [{ a: [null] }], [1]],
  [
    `Record<'a' | 'b-c', number>`,
    `t.object({ a: Number, 'b-c': Number })`,
    [{ a: 1, 'b-c': 2 }],
    [{ a: 1 }],
  ],
  [
    'Point',
    't.object({ x: Number, y: t.optional(t.nullable(Number)) })',
    [{ x: 1, y: null }],
    [{}],
  ],
  [
    '{ a: unknown; b: string | undefined }',
    't.object({ a: t.unknown(), b: t.optional(String) })',
    [{ a: 1 }],
    [{}],
  ],
  ['Point & { z: 1 }', 't.object({ x: Number, y', [{ x: 1, z: 1 }], [{ x: 1 }]],
  [
    'Folder[]',
    '[folderType]',
    [[{ name: 'a', folders: [{ name: 'b', folders: [] }] }]],
    [[{ name: 'a', folders: [{}] }]],
  ],
  ['Folder | null', 't.nullable(folderType)', [null], [{}]],
  ['Nested', 'nestedType', [[1, [2]]], [[['a']]]],
  ['string | Date | number', 't.union(Date, Number, String)', [ISO, 'a', 1], [true]],
  [`number | 'all' | boolean`, `t.union(Boolean, t.literal('all'), Number)`, ['all', 1], ['a']],
  ['Item | Gift', 't.union(Gift, Item)', [{ n: 1, to: 'a' }, { n: 1 }], [{}]],
  ['Page<Item>', 't.generic(Page<Item>, Item)', [{ items: [{ n: 1 }] }], [{ items: [1] }]],
  ['unknown', 't.unknown()', [null, [1]], [_]],
  ['JsonValue', 't.json()', [null, { a: 1 }], [_]],
  ['Temporal.PlainDate[]', '[Temporal.PlainDate]', [['2024-03-10']], [[ISO]]],
];

/** A member before and after the fix. */
export const CORRECTED: [string, string][] = [
  [`@JsonType(String) m!: 'a' | 'b'`, `@JsonType(t.literal('a', 'b')) m`],
  [`@JsonType(t.literal('a')) m!: 'a' | 'b'`, `@JsonType(t.literal('a', 'b')) m`],
  ['@JsonType(t.int({ min: 1 })) m?: number', '@JsonType(t.optional(t.int({ min: 1 }))) m'],
  ['@JsonType(t.optional(Email)) m?: string | null', '@JsonType(t.optional(t.nullable(Email))) m'],
  ['@JsonType(t.nullable(t.int())) m!: number', '@JsonType(t.int()) m'],
  ['@JsonType(AsMoney) m!: Money | null', '@JsonType(t.nullable(AsMoney)) m'],
  ['@JsonType(String) m?: Id', '@JsonType(t.optional(String)) m'],
  ['@JsonType(Email) m?: Id', '@JsonType(t.optional(Email)) m'],
  [`@JsonProperty('key') m?: string`, `@JsonProperty('key', { type: t.optional(String) }) m`],
  [`@JsonProperty({ message: 'no' }) m!: Status`, `{ type: t.enum(Status), message: 'no' }`],
  ['@JsonProperty({ optional: true }) m?: Level', '{ type: t.enum(Level), optional: true }'],
  [
    `@JsonProperty({ type: String, nullable: true }) m!: 'a'`,
    `{ type: t.literal('a'), nullable: true }`,
  ],
  [
    '@JsonEnum(Level, EnumFormat.Name) m?: Level',
    '@JsonType(t.optional(t.enum(Level, EnumFormat.Name))) m',
  ],
  [
    '@JsonEnum(Level, EnumFormat.Name) m!: Level.Low',
    't.enum({ Low: Level.Low }, EnumFormat.Name)',
  ],
  [
    `@JsonDateTime('d/m/Y') m!: Date | null`,
    `@JsonDateTime('d/m/Y') @JsonType(t.nullable(Date)) m`,
  ],
  [`@JsonDateTime('Y', { as: 'string' }) m?: string`, '@JsonType(t.optional(String)) m'],
  [
    `@JsonType(t.refine(String, (it) => !!it, 'no')) m!: 'a'`,
    `t.refine(t.literal('a'), (it) => !!it, 'no')`,
  ],
  [
    '@JsonType(t.preprocess(String, String)) m?: Role',
    't.optional(t.preprocess(String, t.enum(Role)))',
  ],
  [
    '@JsonType(t.array(Email, { maxItems: 2 })) m!: (string | null)[]',
    't.array(t.nullable(Email), { maxItems: 2 })',
  ],
  ['@JsonType(t.int()) m!: number[]', '@JsonType([t.int()]) m'],
  ['@JsonType([t.int()]) m!: Set<number>', '@JsonType(t.set(t.int())) m'],
  ['@JsonType(t.int()) m!: number | string', '@JsonType(t.union(t.int(), String)) m'],
  [
    '@JsonType(t.object({ x: t.int() })) m!: Point',
    '{ x: t.int(), y: t.optional(t.nullable(Number)) }',
  ],
  ['@JsonType(t.json()) m!: { a: string }', '@JsonType(t.object({ a: String })) m'],
  ['@JsonType(Item) m!: Gift', '@JsonType(Gift) m'],
  ['@JsonType(Item) m?: Item[]', '@JsonType(t.optional([Item])) m'],
  [
    `@JsonFlatten(Item, { prefix: 'a' }) m?: Item`,
    `@JsonFlatten(t.optional(Item), { prefix: 'a' }) m`,
  ],
  ['@JsonExtra m: Record<string, string> = {}', '@JsonExtra @JsonType(t.record(String)) m'],
  [
    `@JsonIgnore('serialize') m?: string`,
    `@JsonIgnore('serialize') @JsonType(t.optional(String)) m`,
  ],
  ['@JsonProperty() m = Status.Open', '@JsonType(t.enum(Status)) m'],
  ['@JsonProperty() m: string[] = []', '@JsonType([String]) m'],
  ['@JsonProperty() get m() { return [1]; }', '@JsonType([Number]) get m'],
  [
    '@JsonProperty() private m?: Date; use() { return this.m; }',
    '@JsonType(t.optional(Date)) private m',
  ],
];

export const EXACT = [
  '@JsonType(t.int({ min: 0 })) m!: number',
  '@JsonType(t.numberText()) m!: string',
  '@JsonType(Email) m!: Id',
  '@JsonType(MaybeText) m?: string',
  '@JsonType(t.union(Email, t.null())) m!: string | null',
  `@JsonType(t.union(t.literal('x'), Email)) m!: string`,
  `@JsonType(t.literal('a', null)) m!: 'a' | null`,
  '@JsonType(t.literal(Status.Open, Status.Paid, Status.Lost)) m!: Status',
  '@JsonType(AsMoney) m!: Money',
  '@JsonType(t.custom(Number, { read: (n) => Object.assign(new Gift(), { n }), write: (it) => it.n })) m!: Item',
  '@JsonType(Item) m!: { n: number }',
  '@JsonType(() => Item) m!: Item',
  '@JsonType(Item) m!: object',
  '@JsonProperty({ type: [Item] as never }) m = new Bag()',
  '@JsonProperty({ type: String, nullAsAbsent: true, optional: true }) m?: string | null',
  '@JsonType(t.int()) m!: unknown',
  '@JsonProperty({ type: String, optional: true, nullable: true }) m!: string',
  '@JsonProperty({ type: String, optional: true, nullable: true }) m?: string | null',
  '@JsonProperty() m = 0',
  '@JsonProperty() m = new Item()',
  `@JsonProperty() m = ['a']`,
  '@JsonDateTime() m!: Date',
  `@JsonEnum(Role) m!: 'admin' | 'guest'`,
  '@JsonExtra m: Record<string, unknown> = {}',
  '@JsonIgnore m?: () => void',
  `@JsonProperty('key') @Code() m!: string`,
];

/** Reported, but not fixed, with a part of the message. */
export const LEFT: [string, string][] = [
  [`@JsonType(Email) m!: 'a' | 'b'`, 'lose a check'],
  [`@JsonType(t.string({ trim: true })) m!: 'a' | 'b'`, 'lose a check'],
  [`@JsonType(t.literal('a', 'b')) m!: string`, 'accepts only "a", "b"'],
  ['@JsonType(Gift) m!: Item', 'accepts only Gift'],
  ['@JsonType(MaybeText) m!: string', 'accepts an absent key'],
  ['@JsonProperty() m!: Money', 'Money is no plain data'],
  ['@JsonProperty() m!: { run: symbol }', 'symbol has no JSON form'],
  ['@JsonProperty() m!: Missing[]', 'cannot resolve'],
];
