import type ts from 'typescript';
import { mapMember } from '../../tooling/map-type';
import { type TypeTree, childrenOf, peel, unionOf } from '../../tooling/type-tree';
import type { Value } from '../evaluation/values';
import { Obstacle } from '../obstacles';
import type { Member } from '../reading/members';
import { type Target, targetOf, variantsOf } from '../reading/nesting';
import type { Check } from '../reading/rules';
import { BUILT_INS, type Kind } from '../reading/validators';
import type { Conditions } from './conditions';
import { constrain, listedType } from './constraints';
import type { Subject } from './messages';
import type { Pen } from './pen';

const UNKNOWN: TypeTree = { kind: 'unknown' };
export const CONVERSIONS: Partial<Record<string, Kind>> = {
  String: 'string',
  Number: 'number',
  Boolean: 'boolean',
  Date: 'date',
};

/** An interface with more parts than this is taken as any JSON. */
const MAX_PARTS = 24;

const sizeOf = (tree: TypeTree): number =>
  childrenOf(tree).reduce((sum, it) => sum + sizeOf(it), 1);

/** A member's TypeScript type, with any JSON in the place of what no converted class could read. */
export function declaredType(pen: Pen, member: Member): TypeTree {
  const { program, classes } = pen.draft.survey;
  const usable = (tree: TypeTree): TypeTree => {
    const plain = { ...tree, cast: tree.kind === 'object' ? tree.cast : undefined };
    if (tree.kind === 'class' || tree.kind === 'generic') {
      return classes.has(tree.symbol.valueDeclaration!)
        ? { kind: 'class', symbol: tree.symbol }
        : UNKNOWN;
    }
    const isBeyondJson = [
      'unmapped',
      'param',
      'recursive',
      'again',
      'bytes',
      'url',
      'bigint',
    ].includes(tree.kind);
    if (isBeyondJson || sizeOf(tree) > MAX_PARTS) return UNKNOWN;
    if (plain.kind === 'object') {
      return {
        ...plain,
        members: new Map([...plain.members].map(([key, it]) => [key, usable(it)])),
      };
    }
    if ('items' in plain) {
      const items = plain.items.map(usable);
      return plain.kind === 'union' && items.includes(UNKNOWN) ? UNKNOWN : { ...plain, items };
    }
    if ('item' in plain) return { ...plain, item: usable(plain.item) };
    return 'inner' in plain && plain.inner ? { ...plain, inner: usable(plain.inner) } : plain;
  };
  return usable(peel(mapMember(program, member.node)).core);
}

function kindOf(checks: readonly Check[]): Kind | undefined {
  const kinds = new Set(
    checks.flatMap((it) => (it.custom ? [] : (BUILT_INS.get(it.name)!.kind ?? []))),
  );
  if (kinds.has('date')) kinds.delete('object');
  if (kinds.size > 1) {
    throw new Obstacle(`its validators want both ${[...kinds].join(' and ')}, so nothing passes`);
  }
  return [...kinds][0];
}

/** Builds the type of a member's value, apart from its transforms and whether it may be absent. */
export class ValueType {
  private readonly target: Target | undefined;

  constructor(
    private readonly pen: Pen,
    private readonly member: Member,
    private readonly conditions: Conditions,
    private readonly subject: Subject,
  ) {
    this.target = targetOf(member, pen.evaluator);
  }

  /** `cleaning` holds options for a string. */
  build(cleaning?: Record<string, string>): TypeTree {
    const { pen, member } = this;
    const { checks, nested } = member.rules;
    const declared = declaredType(pen, member);
    const [whole, each] = [checks.filter((it) => !it.each), checks.filter((it) => it.each)];
    const kind = kindOf(whole);
    if (declared.kind === 'set' || declared.kind === 'map') {
      if (checks.length) throw new Obstacle('it has validators on a Set or a Map');
      const item = this.single([], childrenOf(declared).at(-1)!);
      return declared.kind === 'set'
        ? { kind: 'set', item }
        : { kind: 'map', items: [{ kind: 'string' }, item] };
    }
    const branches = declared.kind === 'union' ? declared.items : [declared];
    const list = branches.find((it) => it.kind === 'array');
    const hasItems = each.length > 0 || !!nested?.each;
    const isOpen = declared.kind === 'unknown';
    const mayBeList = kind
      ? kind === 'array'
      : (list && (hasItems || list === declared)) || (hasItems && isOpen);
    const isListed = whole.some((it) => /^(IsIn|IsEnum|Equals)$/.test(it.name));
    if (!mayBeList || (isListed && !kind)) {
      if (each.length && !kind) pen.note('list');
      return this.single(checks, declared, cleaning);
    }
    const item = this.single(each, list && 'item' in list ? list.item : UNKNOWN);
    const all = this.checked({ kind: 'array', item }, whole);
    if (kind) return all;
    if (hasItems && list !== declared) return unionOf([all, this.checked(item, whole)]);
    pen.note(hasItems || this.target ? 'list' : 'typescript');
    return all;
  }

  private checked(tree: TypeTree, checks: readonly Check[]): TypeTree {
    const own = checks.filter((it) => this.conditions.inType.includes(it));
    return constrain(this.pen, tree, own, this.subject);
  }

  private single(
    checks: readonly Check[],
    declared: TypeTree,
    cleaning?: Record<string, string>,
  ): TypeTree {
    const { pen, conditions, target } = this;
    const sure = checks.filter((it) => !it.when);
    const kind = kindOf(sure);
    const instance = this.instance(declared, kind);
    if (instance) return this.checked(instance, checks);
    for (const check of checks.filter((it) => conditions.inType.includes(it))) {
      const listed = listedType(pen, check);
      if (listed) {
        return this.checked(
          listed,
          checks.filter((it) => it !== check && !isImplied(it, check)),
        );
      }
    }
    const converted = target && CONVERSIONS[target.name];
    let tree = declared;
    if (kind === 'object') tree = { kind: 'record', item: UNKNOWN };
    else if (kind === 'array') tree = { kind: 'array', item: UNKNOWN };
    else if (kind ?? converted) tree = { kind: (kind ?? converted) as 'string' };
    else if (conditions.inMethod.length) tree = widened(declared);
    if (!kind && tree.kind !== 'unknown') pen.note('typescript');
    if (
      tree.kind === 'unknown' &&
      !checks.length &&
      this.member.node.type &&
      !/^(any|unknown)\b/.test(this.member.node.type.getText())
    ) {
      pen.note('unknown');
    }
    if (sure.some((it) => it.name === 'IsInt')) {
      tree = { kind: 'int' };
      pen.note('safeInteger');
    }
    if (kind === 'date' && !converted && !this.member.rules.transforms.length) {
      pen.note('plainDate');
    }
    return this.checked(
      cleaning && tree.kind === 'string' ? { ...tree, options: cleaning } : tree,
      checks,
    );
  }

  /** The type of a nested instance, if the member holds one. */
  private instance(declared: TypeTree, kind: Kind | undefined): TypeTree | undefined {
    const { pen, target, member } = this;
    const { nested } = member.rules;
    const variants = variantsOf(member, pen.evaluator);
    const isClass =
      target && !CONVERSIONS[target.name] && !['Object', 'Array'].includes(target.name);
    const isDeclared = declared.kind === 'class' && (!kind || kind === 'object') && !target;
    if (!variants && !isClass && !isDeclared) {
      if (nested) throw new Obstacle('nothing names the class that its @ValidateNested checks');
      return undefined;
    }
    if (kind && kind !== 'object') {
      throw new Obstacle(`its @Type makes an instance, and its validators want a ${kind}`);
    }
    if (!nested || !target) pen.note('nested');
    else if (!kind) pen.note('nestedShape');
    if (variants) pen.note('tag');
    if (isDeclared) return declared;
    return unionOf((variants?.classes ?? [target!]).map((it) => this.classTree(it)));
  }

  private classTree({ name, declaration }: Target): TypeTree {
    const { classes, evaluator } = this.pen.draft.survey;
    if (!declaration || !classes.has(declaration)) {
      throw new Obstacle(`its @Type makes a ${name}, which has no declarations to convert`);
    }
    return {
      kind: 'class',
      symbol: evaluator.names.checker.getTypeAtLocation(declaration as ts.ClassDeclaration).symbol,
    };
  }
}

/** A type that leaves the choice among its values to a `@JsonComplete` method. */
function widened(tree: TypeTree): TypeTree {
  const values =
    tree.kind === 'literal' ? tree.values : tree.kind === 'enum' ? [...tree.members.values()] : [];
  const kinds = [...new Set(values.map((it) => typeof it))];
  return kinds.length ? unionOf(kinds.map((kind) => ({ kind: kind as 'string' }))) : tree;
}

/** `@IsEnum(Role)` says nothing beside `@IsIn([Role.Admin])`. */
function isImplied(check: Check, { args: [list] }: Check): boolean {
  const prefix = `${check.args[0]?.source?.node.getText()}.`;
  const isMember = (it: Value): boolean => !!it.source?.node.getText().startsWith(prefix);
  return check.name === 'IsEnum' && list.kind === 'array' && list.items.every(isMember);
}
