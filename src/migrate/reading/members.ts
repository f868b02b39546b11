import ts from 'typescript';
import { decoratorsOf, hasModifier } from '../../tooling/modifiers';
import { bare, isFunction } from '../syntax';
import { usesOf } from '../evaluation/calls';
import type { Evaluator } from '../evaluation/expressions';
import { type Use, type Value, constant, textOf } from '../evaluation/values';
import { Obstacle, at } from '../obstacles';
import { type Base, type OldClass, oldPackageOf } from './classes';
import { NO_RULES, type Rules, accumulate, redeclare, rulesOf } from './rules';

export type MemberNode = ts.PropertyDeclaration | ts.AccessorDeclaration | ts.ParameterDeclaration;

export interface OldDecorator {
  readonly node: ts.Decorator;
  readonly uses: readonly Use[];
}

/** A member as one class has it. */
export interface Member {
  readonly name: string;
  readonly node: MemberNode;
  readonly decorators: readonly OldDecorator[];
  readonly rules: Rules;
  /** What a subclass that does not declare it again gets. */
  readonly handedDown: Rules;
  /** The member of the base that it declares again. */
  readonly replaces?: Member;
  /** It came through `PartialType`. */
  readonly isPartial?: boolean;
}

/** Reads the members of classes, each class once. */
export class Members {
  private readonly known = new Map<OldClass, Member[]>();

  constructor(private readonly evaluator: Evaluator) {}

  /** The inherited members too. */
  of(type: OldClass): Member[] {
    const known = this.known.get(type);
    if (known) return known;
    this.known.set(type, []);
    const members = new Map<string, Member>();
    for (const it of this.inherited(type.base)) {
      members.set(it.name, { ...it, rules: it.handedDown });
    }
    for (const node of type.node.members.flatMap(memberNodes)) {
      const own = at(node, () => this.read(node));
      const base = own && members.get(own.name);
      if (!own) continue;
      if (base && ts.isAccessor(base.node) && base.node.parent === type.node) {
        if (own.decorators.length) members.set(own.name, own);
      } else if (!base) {
        members.set(own.name, own);
      } else if (own.decorators.length) {
        const rules = redeclare(base.rules, own.rules);
        const handedDown = accumulate(base.rules, own.rules);
        members.set(own.name, { ...own, rules, handedDown, replaces: base });
      }
    }
    this.known.set(type, [...members.values()]);
    return this.of(type);
  }

  /** Whether a class's own `@Exclude()` hides all that is not exposed. Subclasses do not inherit it. */
  excludesAll({ node }: OldClass): boolean {
    const used = this.decorators(node, '').flatMap((it) => it.uses.map((use) => use.name));
    return used.includes('Exclude') && !used.includes('Expose');
  }

  decorators(node: ts.Node, name: string): OldDecorator[] {
    const { evaluator } = this;
    return decoratorsOf(node).flatMap((decorator) =>
      at(decorator, () => {
        const { expression } = decorator;
        const isOld = evaluator.names.touchesOld(expression);
        const uses = isOld ? usesOf(evaluator, evaluator.evaluate(expression), constant(name)) : [];
        const foreign = uses
          .filter((it) => it.library === 'foreign')
          .map((it) => it.args[0].source!.node);
        for (const it of [expression, ...foreign]) {
          const from = oldPackageOf(it, evaluator.names);
          if (from) {
            throw new Obstacle(`it has a decorator of ${from}, which needs the old libraries`);
          }
        }
        return uses.length > foreign.length ? [{ node: decorator, uses }] : [];
      }),
    );
  }

  private read(node: ts.ClassElement | ts.ParameterDeclaration): Member | undefined {
    if (ts.isIndexSignatureDeclaration(node)) throw new Obstacle('it takes keys of any name');
    if (!node.name) return undefined;
    const name = ts.isComputedPropertyName(node.name)
      ? undefined
      : (node.name as ts.Identifier).text;
    const decorators = this.decorators(node, name ?? '');
    const isField = ts.isPropertyDeclaration(node) || ts.isParameter(node);
    const holdsCode =
      isField &&
      ((node.initializer && isFunction(bare(node.initializer))) ||
        (node.type && ts.isFunctionTypeNode(node.type)));
    const isData =
      (isField || ts.isAccessor(node)) &&
      !holdsCode &&
      !ts.isPrivateIdentifier(node.name) &&
      !hasModifier(node, ts.ModifierFlags.Static | ts.ModifierFlags.Abstract);
    if (!isData) {
      if (!decorators.length) return undefined;
      throw new Obstacle(`${node.name.getText()} is no field or accessor of an instance`);
    }
    if (name === undefined) throw new Obstacle(`the name ${node.name.getText()} is computed`);
    // The last decorator runs first.
    const uses = [...decorators].reverse().flatMap((it) => it.uses);
    const rules = decorators.length ? rulesOf(uses, this.evaluator.names) : NO_RULES;
    return { name, node, decorators, rules, handedDown: rules };
  }

  private inherited(base: Base | undefined): Member[] {
    if (!base) return [];
    if (base.kind === 'class') return this.of(base.of);
    const members = base.sources.flatMap((it) => this.inherited(it));
    const twin = members.find((a) => members.some((b) => a.name === b.name && a.node !== b.node));
    if (twin) {
      throw new Obstacle(`it holds ${twin.name} to the rules of two classes`, base.node);
    }
    const isKept = ({ name }: Member): boolean =>
      base.kind === 'Pick' ? base.keys.includes(name) : !base.keys.includes(name);
    return members.filter(isKept).map((member) => {
      const isLoosened = base.kind === 'Partial' && member.rules.isListed;
      const condition = base.refusesNull ? 'undefinable' : 'optional';
      const conditions = [
        ...member.rules.conditions,
        ...(isLoosened ? ([condition] as const) : []),
      ];
      const rules = { ...member.rules, conditions };
      return {
        ...member,
        rules,
        handedDown: rules,
        isPartial: member.isPartial || base.kind === 'Partial',
      };
    });
  }
}

function memberNodes(node: ts.ClassElement): (ts.ClassElement | ts.ParameterDeclaration)[] {
  if (!ts.isConstructorDeclaration(node)) return [node];
  return node.parameters.filter((it) => ts.isParameterPropertyDeclaration(it, node));
}

export function classOf({ node }: Member): ts.Node {
  return ts.isParameter(node) ? node.parent.parent : node.parent;
}

/** A field for Swagger alone, which stands for a file in a form. */
export function isUpload({ rules }: Member): boolean {
  const format = (it?: Value): Value | undefined =>
    it?.kind === 'object' ? it.entries.get('format') : undefined;
  const found = rules.swagger?.format ?? format(rules.swagger?.items);
  return textOf(found) === 'binary' && !rules.isListed;
}
