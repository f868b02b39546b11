import type ts from 'typescript';
import { mapMember } from '../../tooling/map-type';
import { type TypeTree, childrenOf } from '../../tooling/type-tree';
import { outcomeOf } from '../evaluation/calls';
import type { Evaluator } from '../evaluation/expressions';
import { type Value, itemsIn, optionsIn } from '../evaluation/values';
import { Obstacle } from '../obstacles';
import type { Member } from './members';

/** What a member's `@Type` names: the declaration of a class, or a constructor such as `Number`. */
export interface Target {
  readonly name: string;
  readonly declaration?: ts.Declaration;
}

function targetIn(value: Value | 'throws' | undefined, evaluator: Evaluator): Target {
  const source = value === 'throws' ? undefined : value?.source;
  if (!source || source.scope.size) {
    throw new Obstacle('its @Type chooses a class when the program runs');
  }
  return { name: source.node.getText(), declaration: evaluator.names.declarationOf(source.node) };
}

export function targetOf({ rules }: Member, evaluator: Evaluator): Target | undefined {
  const fn = rules.type?.fn;
  return fn && targetIn(outcomeOf(evaluator, fn, [{ kind: 'present' }]), evaluator);
}

export interface Variants {
  readonly key: Value;
  readonly classes: readonly (Target & { readonly tag: Value })[];
}

export function variantsOf({ rules }: Member, evaluator: Evaluator): Variants | undefined {
  const { property, subTypes } = optionsIn(rules.type?.options.discriminator);
  if (!property) return undefined;
  const classes = itemsIn(subTypes)
    .map(optionsIn)
    .map(({ name, value }) => ({ ...targetIn(value, evaluator), tag: name! }));
  return { key: property, classes };
}

/** The declarations of all classes that a member may hold. */
export function heldBy(member: Member, program: ts.Program, evaluator: Evaluator): ts.Node[] {
  const inTree = (tree: TypeTree): (ts.Node | undefined)[] => [
    'symbol' in tree ? tree.symbol.valueDeclaration : undefined,
    ...childrenOf(tree).flatMap(inTree),
  ];
  const targets = [targetOf(member, evaluator), ...(variantsOf(member, evaluator)?.classes ?? [])];
  const all = [...targets.map((it) => it?.declaration), ...inTree(mapMember(program, member.node))];
  return all.filter((it) => !!it);
}
