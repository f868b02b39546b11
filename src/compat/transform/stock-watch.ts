import { nameOf } from '../../declarations/class-options';
import { isClass, isDeclared, lineage } from '../../declarations/store';
import { DefinitionError } from '../../errors/errors';
import { cached } from '../../model/cached';
import type { Plain } from '../../model/values';
import { isWritten } from '../../nest/responses/seals';
import { whileReplacing } from '../../nest/wrappings';
import type { StockWriting } from './used-copy';

// Where class-transformer does the writing, the mapped instances in a result are written before it.
// It may still come to a mapped class, by a `@Type` over a row, a getter or a transform, and would
// send every member. It has no hook for that, but it looks each class up in its storage first.

type Table = Map<unknown, unknown>;

interface Rule {
  readonly target: unknown;
  readonly propertyName: string;
  readonly reflectedType?: unknown;
  typeFunction?: (help?: { readonly object?: Plain; readonly property?: string }) => unknown;
}

const { get } = Map.prototype;
const watched = new WeakSet<object>();

/** While the library writes: which of the classes that it has met are mapped. */
let verdicts: Map<unknown, boolean> | undefined;

/** Gives what `write` gives, unless that would apply class-transformer's rules to a mapped class. */
export function refusingMapped(write: StockWriting, value: unknown, options?: object): unknown {
  if (!watched.has(write)) {
    const tables = tablesOf(write);
    for (const table of tables) if (!watched.has(table)) watch(table, tables);
    watched.add(write);
  }
  const outer = verdicts;
  verdicts = new Map();
  try {
    return write(value, options);
  } finally {
    verdicts = outer;
  }
}

/** A copy inside a bundle shows its storage to nobody, so this notes where it looks for a class. */
function tablesOf(write: StockWriting): Table[] {
  class Probe {
    member = true;
  }
  const tables = new Set<Table>();
  function noting(this: Table, key: unknown): unknown {
    if (key === Probe) tables.add(this);
    return get.call(this, key);
  }
  whileReplacing(Map.prototype, { get: noting }, () => write(new Probe(), {}));
  return [...tables];
}

function isMapped(type: unknown): boolean {
  return (
    !!verdicts && cached(verdicts, type, () => isClass(type) && lineage(type).some(isDeclared))
  );
}

function watch(table: Table, all: readonly Table[]): void {
  watched.add(table);
  table.get = (type) => {
    const rules: unknown = get.call(table, type);
    if (!verdicts) return rules;
    if (isMapped(type)) {
      throw new DefinitionError(
        `class-transformer would send every member of the mapped class ${nameOf(type as never)}, ` +
          'and fallbacks() says why it does the writing. Return an instance in a plain member, ' +
          'or give both classes the same kind of decorators',
      );
    }
    if (rules instanceof Map && !watched.has(rules)) {
      watched.add(rules);
      for (const rule of rules.values()) if ('typeFunction' in Object(rule)) passWritten(rule, all);
    }
    return rules;
  };
}

/** Over what is written already, a `@Type` that names a mapped class has nothing to add. */
function passWritten(rule: Rule, all: readonly Table[]): void {
  const { typeFunction = () => rule.reflectedType, target, propertyName } = rule;
  const hasTransform = (table: Table): boolean => {
    const rules: unknown = get.call(table, target);
    return rules instanceof Map && Array.isArray(rules.get(propertyName));
  };
  rule.typeFunction = (help) => {
    const type = typeFunction.call(rule, help);
    if (!isMapped(type) || all.some(hasTransform)) return type;
    return holdsNoRow(help?.object?.[propertyName]) ? undefined : type;
  };
}

function holdsNoRow(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'function';
  if (isWritten(value)) return true;
  const isCollection = Array.isArray(value) || value instanceof Set || value instanceof Map;
  return isCollection && [...value.values()].every(holdsNoRow);
}
