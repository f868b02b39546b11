import type { TreeOf, TypeTree } from '../../tooling/type-tree';
import type { Fitting } from './fitting';
import { describe, isPrimitive, saysMore } from './traits';

/** Fits a declared type to a wanted one of its own family. */
export function fitPair(fitting: Fitting, declared: TypeTree, wanted: TypeTree): TypeTree {
  if ('item' in declared && 'item' in wanted) return fitCollection(fitting, declared, wanted);
  if (declared.kind === 'object' && wanted.kind === 'object') {
    return fitObject(fitting, declared, wanted);
  }
  if ('symbol' in declared && 'symbol' in wanted && declared.symbol !== wanted.symbol) {
    if (!fitting.terms.isReadable(wanted.symbol)) return declared;
    const narrows = fitting.isSubclass(declared, wanted);
    fitting.report('accepts', `${narrows ? 'only ' : ''}${describe(declared)}`);
    fitting.loses ||= narrows || saysMore(declared);
    return wanted;
  }
  if (declared.kind === 'class' && wanted.kind === 'generic') {
    fitting.report('refuses', `the type arguments of ${describe(wanted)}`);
    return wanted;
  }
  if ('items' in declared && 'items' in wanted) return fitItems(fitting, declared, wanted);
  if (declared.kind === 'string' && wanted.options && !declared.args?.length) {
    fitting.report('accepts', 'any string');
    return wanted;
  }
  // A decorator lets a scalar fill a narrower type. Once it is wrapped, it may need a cast.
  if (wanted.cast && isPrimitive(declared) && !/\sas\s[\w.]*Type</.test(declared.source ?? '')) {
    return { ...declared, source: undefined, cast: wanted.cast } as TypeTree;
  }
  return declared;
}

function fitCollection(
  fitting: Fitting,
  declared: TypeTree & { item: TypeTree },
  wanted: TypeTree & { item: TypeTree },
): TypeTree {
  return fitting.rebuild(declared, wanted, () => {
    const item = fitting.fit(declared.item, wanted.item);
    if (declared.kind === wanted.kind) return { item };
    fitting.report('accepts', `${describe(declared)} in place of ${describe(wanted)}`);
    fitting.loses ||= Boolean(declared.args?.length);
    return { kind: wanted.kind, item, args: undefined };
  });
}

function fitItems(
  fitting: Fitting,
  declared: TypeTree & { items: readonly TypeTree[] },
  wanted: TypeTree & { items: readonly TypeTree[] },
): TypeTree {
  return fitting.rebuild(declared, wanted, () => {
    const [mine, theirs] = [declared.items, wanted.items];
    // A generic class need not have a slot for each of its type parameters.
    if (mine.length !== theirs.length && wanted.kind !== 'generic') {
      fitting.report('accepts', `${mine.length} items in place of ${theirs.length}`);
      fitting.loses ||= mine.slice(theirs.length).some(saysMore);
    }
    const items = theirs.map((it, index) => (mine[index] ? fitting.fit(mine[index], it) : it));
    return { ...wanted, items };
  });
}

function fitObject(
  fitting: Fitting,
  declared: TreeOf<'object'>,
  wanted: TreeOf<'object'>,
): TypeTree {
  return fitting.rebuild(declared, wanted, () => {
    // The declared order is the order on the wire, so it stays.
    const members = new Map<string, TypeTree>();
    for (const [key, tree] of declared.members) {
      const partner = wanted.members.get(key);
      if (partner) {
        members.set(key, fitting.fit(tree, partner));
      } else {
        fitting.report('accepts', `the key ${key}`);
        fitting.loses ||= saysMore(tree);
      }
    }
    for (const [key, tree] of wanted.members) {
      if (members.has(key)) continue;
      fitting.report('refuses', `the key ${key}`);
      members.set(key, tree);
    }
    return { members };
  });
}
