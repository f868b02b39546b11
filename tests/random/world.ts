import {
  DateFormat,
  EnumFormat,
  type SerializerSettings,
  type TypeLike,
  camelToKebab,
  camelToPascal,
  camelToScreamingSnake,
  camelToSnake,
  pascalToCamel,
  t,
} from 'classwire';
import type { Constructor } from './dialects';
import type { Dice } from './dice';
import type { Maker } from './maker';

/** A random type, with the means to make its values. */
export interface Shape {
  readonly type: TypeLike;
  /** How a failure shows it. */
  readonly source: string;
  /** Its kinds on the wire and in memory. Branches that share none cannot be mistaken for each other. */
  readonly kinds: readonly string[];
  /** What a value of it exercises. */
  readonly features: readonly string[];
  make(maker: Maker): unknown;
}

/** What converters give. */
export class Box {
  constructor(readonly held: unknown) {}
}

/** The class that the `converters` setting lists. */
export class Money {
  constructor(readonly cents: number) {}
}

const OPTIONS: {
  [Key in keyof SerializerSettings]: [percent: number, ...SerializerSettings[Key][]];
} = {
  namingPolicy: [
    40,
    camelToSnake,
    camelToKebab,
    camelToScreamingSnake,
    camelToPascal,
    pascalToCamel,
  ],
  prettyPrint: [12, true, 1, 2],
  dateTimeFormat: [15, DateFormat.W3C, DateFormat.Rfc2822],
  dateTimeAsString: [10, false],
  timeZone: [15, '+05:30', 'Europe/Paris'],
  enumFormat: [25, EnumFormat.Name, EnumFormat.Full],
  skipNull: [20, true],
  skipEmptyArray: [20, true],
  skipDefault: [20, true],
  nullAsAbsent: [12, true],
  includeProtected: [30, true],
  skipInheritedProperties: [8, true],
  fields: [15, 'all'],
  allowMissing: [8, true],
  unknownKeys: [20, 'error'],
  caseInsensitive: [12, true],
  coerce: [12, true],
  references: [18, true],
  // A class that no model has: its layers must change nothing for any other value.
  nativeTypes: [15, [RegExp]],
  relaxed: [5, true],
  maxIssues: [15, 1, 2, 3],
};

/** One random model: its settings, its classes, and a record of the calls to its code. */
export class World {
  readonly settings: SerializerSettings = {};
  readonly view: string | undefined;
  /** The classes that are complete, as types. */
  readonly slots: Shape[] = [];
  /** The classes whose members or types the library learns from a sample instance. */
  readonly sampled: Constructor[] = [];
  /** Every declared class, whose defaults a skip option may look at. */
  readonly declared: Constructor[] = [];
  /** The instances that it looks at, once for each serializer. */
  readonly samples = new Set<object>();
  readonly sources: string[] = [];
  /** Keys that writing does not give but reading knows, each with the key that it may replace. */
  readonly otherKeys: [key: string, replaces?: string][] = [];
  /** A union has branches that share a kind, which law 1 does not cover. */
  overlaps = false;
  /** It has `t.preprocess` in place of untagged unions, which cannot hold one. Decided on first need. */
  preprocesses?: boolean;
  calls: string[] = [];
  /** The call with this number throws. */
  failingCall = 0;

  constructor(readonly dice: Dice) {
    for (const [key, [percent, ...values]] of Object.entries(OPTIONS)) {
      if (dice.chance(percent)) Reflect.set(this.settings, key, dice.pick<unknown>(values));
    }
    this.view = dice.pick([undefined, undefined, 'admin', 'guest']);
    const money = t.custom(t.int(), {
      read: (cents) => (this.called('converter: read Money'), new Money(cents)),
      write: ({ cents }) => (this.called('converter: write Money'), cents),
    });
    this.settings.converters = [[Money, money]];
  }

  /** Notes a call to the model's own code. */
  called(what: string) {
    if (this.calls.push(what) === this.failingCall) throw new Error(`${what} failed`);
  }

  describe() {
    const settings = JSON.stringify(
      { ...this.settings, converters: undefined, view: this.view },
      (_, it) => (typeof it === 'function' ? it.name : it),
    );
    return [settings, ...this.sources].join('\n');
  }
}
