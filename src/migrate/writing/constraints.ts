import ts from 'typescript';
import type { TypeTree } from '../../tooling/type-tree';
import { type Value, constant, is, optionsIn } from '../evaluation/values';
import type { Check } from '../reading/rules';
import { BUILT_INS } from '../reading/validators';
import { testOf } from './checks';
import { type Subject, chooser, plainWords, wordsOf } from './messages';
import type { Pen } from './pen';

/** The checks that only fix the kind of a value, which the type then does. */
export function isKindCheck({ name, args, custom }: Check): boolean {
  if (custom) return false;
  if (name === 'IsNumber') return !optionsIn(args[0]).maxDecimalPlaces;
  if (name === 'NotEquals') return is(args[0], null) || is(args[0], undefined);
  return /^Is(String|Boolean|Int|Date|Array|Object|Defined)$/.test(name);
}

/** The options of a type that say the same as a check. */
function optionsFor(
  { name, args: [first, second], custom }: Check,
  tree: TypeTree,
): Record<string, Value | undefined> | undefined {
  const [zero, one] = [constant(0), constant(1)];
  const pattern =
    name === 'Matches' && !second && first.kind !== 'constant' ? { pattern: first } : undefined;
  const isScalarList =
    'item' in tree && ['string', 'int', 'number', 'literal', 'source'].includes(tree.item.kind);
  const table: Partial<
    Record<TypeTree['kind'], Record<string, Record<string, Value | undefined> | undefined>>
  > = {
    string: {
      IsNotEmpty: { minLength: one },
      MinLength: { minLength: first },
      MaxLength: { maxLength: first },
      Length: { minLength: is(first, 0) ? undefined : first, maxLength: second },
      Matches: pattern,
    },
    number: {
      Min: { min: first },
      Max: { max: first },
      IsPositive: { exclusiveMin: zero },
      IsNegative: { exclusiveMax: zero },
    },
    array: {
      ArrayNotEmpty: { minItems: one },
      ArrayMinSize: { minItems: first },
      ArrayMaxSize: { maxItems: first },
      ArrayUnique: !first && isScalarList ? { unique: constant(true) } : undefined,
    },
  };
  return custom ? undefined : table[tree.kind === 'int' ? 'number' : tree.kind]?.[name];
}

const FORMATS: Partial<Record<string, string>> = {
  IsUrl: 'uri',
  IsFQDN: 'hostname',
  IsDateString: 'iso8601',
};

/** `IsMongoId` is `mongoId`, and `IsUUID` is `uuid`. */
function formatName(name: string): string {
  return (
    FORMATS[name] ??
    name.replace(/^Is/, '').replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (it) => it.toLowerCase())
  );
}

/** The type with the checks: as its options where it has such, and else as refinements. */
export function constrain(
  pen: Pen,
  tree: TypeTree,
  checks: readonly Check[],
  subject: Subject,
): TypeTree {
  const values = new Map<string, Value>();
  const options = { ...tree.options };
  const words = new Map<string, string | undefined>();
  const refinements: Check[] = [];
  const mayBeEmpty = ['string', 'unknown', 'json', 'union'].includes(tree.kind);
  const needed = checks.filter(
    (it) => !isKindCheck(it) && (it.name !== 'IsNotEmpty' || mayBeEmpty),
  );
  // A refinement runs only once the options hold, so the weakest check must be an option to be heard.
  needed.sort((a, b) => Number(b.name === 'IsNotEmpty') - Number(a.name === 'IsNotEmpty'));
  for (const check of needed) {
    const own = (): string | undefined => wordsOf(pen, check, subject);
    const given = optionsFor(check, tree);
    const entries = Object.entries(given ?? {}).filter(
      (it): it is [string, Value] => !!it[1] && !is(it[1], undefined),
    );
    const merged = entries.map(
      ([key, value]) => [key, stricter(key, values.get(key), value)] as const,
    );
    const isHeard = (key: string): boolean =>
      words.get(key) === undefined || words.get(key) === own();
    if (given && merged.every(([key, value]) => value && isHeard(key))) {
      for (const [key, value] of merged) {
        values.set(key, value!);
        words.set(key, own());
      }
    } else if (
      tree.kind === 'string' &&
      !options.format &&
      !given &&
      !check.custom &&
      /^Is/.test(check.name) &&
      BUILT_INS.get(check.name)!.kind
    ) {
      options.format = pen.object({
        name: pen.quote(formatName(check.name)),
        test: testOf(pen, check),
      });
      words.set('format', own());
    } else {
      refinements.push(check);
    }
  }
  const { format, ...first } = options;
  const ordered = [...values].sort(([a], [b]) => Number(/min/i.test(b)) - Number(/min/i.test(a)));
  const message = chooser(pen, 'rule', [...words]);
  const all = {
    ...first,
    ...Object.fromEntries(ordered.map(([key, it]) => [key, pen.value(it)])),
    ...(format && { format }),
    ...(message && { message }),
  };
  if (values.has('maxLength') || (values.has('minLength') && !is(values.get('minLength'), 1))) {
    pen.note('length');
  }
  return refinements.reduce<TypeTree>(
    (inner, check) => ({
      kind: 'refine',
      inner,
      args: [testOf(pen, check), wordsOf(pen, check, subject) ?? plainWords(pen, check)],
    }),
    Object.keys(all).length ? { ...tree, options: all } : tree,
  );
}

/** The one of two bounds that says both, if that can be known. */
function stricter(key: string, old: Value | undefined, next: Value): Value | undefined {
  if (!old) return next;
  if (old.kind !== 'constant' || next.kind !== 'constant') return undefined;
  return Number(next.value) > Number(old.value) === /min/i.test(key) ? next : old;
}

/** The type of `@IsIn`, `@IsEnum` or `@Equals`. */
export function listedType(pen: Pen, { name, args: [list], custom }: Check): TypeTree | undefined {
  if (custom || !/^(IsIn|IsEnum|Equals)$/.test(name)) return undefined;
  const { checker } = pen.evaluator.names;
  const call = (builder: string, args: string[]): TypeTree => ({
    kind: 'source',
    source: `${pen.library('t')}.${builder}(${args.join(', ')})`,
  });
  if (name === 'Equals') {
    return list.kind === 'constant' && list.value != null
      ? call('literal', [pen.value(list)])
      : undefined;
  }
  const isSpelled = !list.source || ts.isArrayLiteralExpression(list.source.node);
  if (list.kind === 'array' && isSpelled) {
    const items = list.items.filter((it) => !is(it, null) && !is(it, undefined));
    const isScalar =
      items.length && items.every((it) => it.kind === 'constant' || it.kind === 'unknown');
    return isScalar
      ? call(
          'literal',
          items.map((it) => pen.value(it)),
        )
      : undefined;
  }
  const type = list.source && checker.getTypeAtLocation(list.source.node);
  const isList =
    list.kind === 'array' ||
    (type && !(type.flags & ts.TypeFlags.Any) && checker.isArrayLikeType(type));
  if (name === 'IsIn' || isList) {
    const hasNothing = list.kind === 'array' && list.items.some((it) => is(it, undefined));
    const isScalar = !(
      (type?.getNumberIndexType()?.flags ?? 0) &
      (ts.TypeFlags.Unknown | ts.TypeFlags.Object)
    );
    return hasNothing || !isScalar ? undefined : call('literal', [`...${pen.value(list)}`]);
  }
  if (type?.symbol && type.symbol.flags & ts.SymbolFlags.Enum && type.getNumberIndexType()) {
    pen.note('enumNames');
  }
  return call('enum', [pen.value(list)]);
}
