import type ts from 'typescript';
import { type TypeTree, peel, unionOf, wrap } from '../../tooling/type-tree';
import { fitBranches } from './fit-branches';
import {
  type Nullish,
  admits,
  isPrimitive,
  leavesOf,
  listedValues,
  mentionsItself,
} from './traits';

export interface Problem {
  readonly verb: 'accepts' | 'refuses';
  readonly what: string;
}

export interface Terms {
  readonly hasStrictNulls: boolean;
  /** Whether classwire can read a class by itself. Any other needs a stand-in, such as a subclass. */
  isReadable(symbol: ts.Symbol): boolean;
  derives(subclass: ts.Symbol, base: ts.Symbol): boolean;
}

const NEITHER: Nullish = { optional: false, nullable: false };
const ABSENCE = { optional: 'an absent key', nullable: 'null' };

/** Changes a declared type, as little as it can, into one that accepts just the wanted values. */
export class Fitting {
  readonly problems: Problem[] = [];
  /** Whether the result lacks a check or a converter that the declared type has. */
  loses = false;

  constructor(readonly terms: Terms) {}

  report(verb: Problem['verb'], what: string): void {
    this.problems.push({ verb, what });
  }

  /** Whether a declared class has members that the wanted one would not read. */
  isSubclass(declared: TypeTree, wanted: TypeTree): boolean {
    const [mine] = leavesOf(declared);
    return 'symbol' in mine && 'symbol' in wanted && this.terms.derives(mine.symbol, wanted.symbol);
  }

  /** The problems that `run` would find. */
  attempt(run: (fitting: Fitting) => void): Problem[] {
    const fitting = new Fitting(this.terms);
    run(fitting);
    return fitting.problems;
  }

  /** A node with its parts fitted. It keeps its source if none of them had a problem. */
  rebuild(declared: TypeTree, wanted: TypeTree | undefined, parts: () => object): TypeTree {
    const before = this.problems.length;
    const rebuilt = { ...declared, ...parts(), source: undefined, cast: wanted?.cast } as TypeTree;
    return this.problems.length > before || declared.source === undefined ? rebuilt : declared;
  }

  /** `given` is what the member's options already allow. */
  fit(declared: TypeTree, wanted: TypeTree, given = NEITHER): TypeTree {
    const { core } = peel(wanted);
    const isAny = core.kind === 'unknown';
    const allows = (what: keyof Nullish): boolean =>
      admits(wanted, what) || given[what] || isAny || !this.terms.hasStrictNulls;
    const allowed = { optional: allows('optional'), nullable: allows('nullable') };
    const fitted = this.layers(declared, core, allowed);
    const [optional, nullable] = (['optional', 'nullable'] as const).map((what) => {
      const isNeeded = peel(wanted)[what] && !given[what];
      if (isNeeded && !admits(declared, what)) this.report('refuses', ABSENCE[what]);
      return isNeeded && !admits(fitted, what);
    });
    if (!optional && !nullable) return fitted;
    const own = peel(fitted);
    return wrap({
      core: own.core,
      optional: optional || own.optional,
      nullable: nullable || own.nullable,
    });
  }

  layers(declared: TypeTree, wanted: TypeTree, allowed: Nullish): TypeTree {
    switch (declared.kind) {
      case 'optional':
      case 'nullable':
      case 'lazy':
      case 'refine':
      case 'preprocess':
      case 'recursive': {
        const { kind, inner } = declared;
        if ((kind === 'optional' || kind === 'nullable') && !allowed[kind]) {
          this.report('accepts', ABSENCE[kind]);
          return this.layers(inner, wanted, allowed);
        }
        const before = this.problems.length;
        const fitted = this.layers(inner, wanted, allowed);
        // A scalar that the decorator let pass may need a cast once it is wrapped.
        if (this.problems.length === before && fitted === inner && declared.source) return declared;
        return { ...declared, inner: fitted, source: undefined };
      }
      case 'source':
        return this.opaque(declared, wanted, allowed);
      default:
        return this.core(declared, wanted, allowed);
    }
  }

  /** What cannot be seen through may be narrower, unless both sides list their values. */
  private opaque(
    declared: TypeTree & { kind: 'source' },
    wanted: TypeTree,
    allowed: Nullish,
  ): TypeTree {
    const { inner } = declared;
    if (!inner) return declared;
    const problems = this.attempt((it) => it.layers(inner, wanted, allowed));
    const isNarrower = !problems.some((it) => it.verb === 'accepts' && !it.what.startsWith('only'));
    if (problems.length && (!isNarrower || listedValues(wanted))) {
      this.problems.push(...problems);
      this.loses = true;
      return wanted;
    }
    const needsCast = wanted.cast && !leavesOf(inner).some((it) => it.cast);
    return needsCast && isPrimitive(inner) ? { ...declared, cast: wanted.cast } : declared;
  }

  private core(declared: TypeTree, wanted: TypeTree, allowed: Nullish): TypeTree {
    if (['unknown', 'unmapped', 'again'].includes(wanted.kind)) return declared;
    if (['unmapped', 'again'].includes(declared.kind)) return declared;
    // An ORM's collection, or a converted class, is declared by what it is on the wire.
    if (wanted.kind === 'class' && !this.terms.isReadable(wanted.symbol)) return declared;
    if (wanted.kind === 'recursive') {
      const inner = this.core(declared, wanted.inner, allowed);
      return inner.source === undefined && mentionsItself(inner) ? { ...wanted, inner } : inner;
    }
    // A converter or a constant among the branches may cover several of the wanted ones.
    if (
      declared.kind === 'union' &&
      declared.items.some((it) => 'inner' in it || it.kind === 'source')
    ) {
      const leaves = leavesOf(declared);
      const isSound = (what: keyof Nullish): boolean => allowed[what] || !admits(declared, what);
      if (leaves.some((it) => it.kind === 'source')) return declared;
      const problems = this.attempt((it) => fitBranches(it, unionOf(leaves), wanted, allowed));
      if (!problems.length && isSound('optional') && isSound('nullable')) return declared;
    }
    return fitBranches(this, declared, wanted, allowed);
  }
}
