import { nameOf } from '../../declarations/class-options';
import { isDecorated } from '../../declarations/store';
import { DefinitionError } from '../../errors/errors';
import { cached } from '../../model/cached';
import type { Plain } from '../../model/values';
import { isWritten } from '../../nest/responses/seals';
import { transformerCopies } from '../../nest/startup/legacy/storages';
import { isReplaceable, whileReplacing } from '../../nest/wrappings';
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
  if (!watched.has(write)) watchStorageOf(write);
  return noting(new Map(), () => write(value, options));
}

function noting<T>(met: Map<unknown, boolean>, work: () => T): T {
  const outer = verdicts;
  verdicts = met;
  try {
    return work();
  } finally {
    verdicts = outer;
  }
}

class Probe {
  member = true;
}

function watchStorageOf(write: StockWriting): void {
  for (const { storage } of transformerCopies()) {
    watchAll(Object.values(storage).filter((it) => it instanceof Map));
  }
  const met = new Map<unknown, boolean>();
  noting(met, () => write(new Probe(), {}));
  if (!met.has(Probe)) watchAll(hiddenTablesOf(write));
  watched.add(write);
}

/** A copy inside a bundle shows its storage to nobody, so this notes where it looks for a class. */
function hiddenTablesOf(write: StockWriting): Table[] {
  if (!isReplaceable(Map.prototype, 'get')) {
    throw new DefinitionError(
      'class-transformer cannot be kept from sending every member of a mapped class: its storage is ' +
        'out of sight, and Map.prototype is frozen. Keep class-transformer out of the bundle',
    );
  }
  const tables = new Set<Table>();
  function spy(this: Table, key: unknown): unknown {
    if (key === Probe) tables.add(this);
    return get.call(this, key);
  }
  whileReplacing(Map.prototype, { get: spy }, () => write(new Probe(), {}));
  return [...tables];
}

function watchAll(tables: readonly Table[]): void {
  for (const table of tables) if (!watched.has(table)) watch(table, tables);
}

function isMapped(type: unknown): boolean {
  return !!verdicts && cached(verdicts, type, () => isDecorated(type));
}

function watch(table: Table, all: readonly Table[]): void {
  watched.add(table);
  const guarded = (type: unknown): unknown => {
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
  // An assignment would fail below a frozen `Map.prototype`.
  Object.defineProperty(table, 'get', { value: guarded, writable: true, configurable: true });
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
