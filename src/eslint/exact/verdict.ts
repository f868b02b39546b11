import ts from 'typescript';
import { hasModifier } from '../../tooling/modifiers';
import { isTemporal } from '../../tooling/map-scalars';
import { type TypeTree, peel, wrap } from '../../tooling/type-tree';
import { hasStrictNulls } from '../../tooling/written-types';
import { type ClassModel, ignoredIn, isConstructed, modelOf } from '../models/classes';
import { type Declaration, constantOf, entryValue, optionIn } from '../models/declarations';
import { Fitting } from './fitting';
import { emitsArray, emittedType, initialType } from './inferred-type';
import { TypeReader } from './read-type';
import { type Nullish, saysMore } from './traits';

/** A member with its declaration, and the type that the declaration should have. */
export interface Site {
  /** The member, or its entry in `defineModel`. */
  readonly place: ts.NamedDeclaration;
  readonly member: ts.Declaration | undefined;
  readonly owner: ClassModel | undefined;
  /** Its own first, then the inherited ones. */
  readonly declarations: readonly Declaration[];
  readonly wanted: TypeTree;
}

export interface Verdict {
  /** What is wrong, as the end of a sentence about the declaration. */
  readonly problem: string;
  readonly tree: TypeTree;
  /** Whether `tree` lacks a check or a converter of the declaration. */
  readonly loses: boolean;
}

/** The expression that gives a declaration its type. */
export function typeSource(
  program: ts.Program,
  { decorators, entry, options }: Declaration,
): ts.Expression | 'unseen' | undefined {
  if (entry && !options.length) return entryValue(entry);
  const typed = decorators.find((it) => it.name === 'JsonType' || it.name === 'JsonFlatten');
  return typed ? (typed.args[0] ?? 'unseen') : optionIn(program, options, 'type');
}

function decorator(
  declarations: readonly Declaration[],
  name: string,
): readonly ts.Expression[] | undefined {
  return declarations.flatMap((it) => it.decorators).find((it) => it.name === name)?.args;
}

/** Nothing if the declaration is exact, or if too little of it can be seen. */
export function judge(program: ts.Program, site: Site): Verdict | undefined {
  const { declarations, place, member, owner } = site;
  const ignored = ignoredIn(program, declarations);
  if (ignored.serialize && ignored.deserialize) return undefined;
  if (declarations.some((it) => it.isPartial)) return undefined;
  const options = declarations.flatMap((it) => it.options);
  const option = (name: string): unknown => constantOf(program, optionIn(program, options, name));
  const isExtra = Boolean(decorator(declarations, 'JsonExtra') ?? option('extra'));
  // `optional: false` is meant too: it makes a key required that the type leaves optional.
  const given: Nullish = {
    optional: isExtra || option('optional') !== undefined,
    nullable: isExtra || Boolean(option('nullable') || option('nullAsAbsent')),
  };
  const initial =
    member && ts.isPropertyDeclaration(member) && (!owner || isConstructed(program, owner))
      ? member.initializer
      : undefined;
  const fitting = new Fitting({
    hasStrictNulls: hasStrictNulls(program),
    isReadable: (symbol) => isReadable(program, symbol),
    derives: (subclass, base) => derives(program, subclass, base),
  });
  const fit = (tree: TypeTree): TypeTree => fitting.fit(tree, site.wanted, given);
  const { core, optional, nullable } = peel(site.wanted);
  if (isExtra && core.kind !== 'record') return undefined;
  const fresh = wrap({
    core,
    optional: optional && !given.optional,
    nullable: nullable && !given.nullable,
  });

  const typed = declarations.find((it) => typeSource(program, it) ?? decorator([it], 'JsonEnum'));
  if (!typed) {
    const inferred = isExtra
      ? ({ kind: 'record', item: { kind: 'json' } } as const)
      : inferredType(program, site, initial);
    if (inferred) fit(inferred);
    if (inferred && !fitting.problems.length) return undefined;
    const problem = inferred ? wording(fitting) : 'needs a type, since none can be safely inferred';
    return { problem, tree: fresh, loses: false };
  }

  const reader = new TypeReader(program, place);
  const declared = declaredType(program, reader, typed, place);
  if (!declared) return undefined;
  const tree = fit(declared);
  if (typed !== declarations[0]) {
    // The base's source may not compile here, so the type is written anew.
    const problem = `inherits a type that ${wording(fitting)}`;
    const loses = fitting.loses || saysMore(declared);
    return fitting.problems.length ? { problem, tree: fresh, loses } : undefined;
  }
  if (fitting.problems.length) return { problem: wording(fitting), tree, loses: fitting.loses };
  const [early] = reader.early;
  return early ? { problem: `names ${early} before it is defined`, tree, loses: false } : undefined;
}

function declaredType(
  program: ts.Program,
  reader: TypeReader,
  declaration: Declaration,
  place: ts.Node,
): TypeTree | undefined {
  const source = typeSource(program, declaration);
  if (source === 'unseen') return undefined;
  if (!source) return reader.enum(decorator([declaration], 'JsonEnum') ?? []);
  const tree = reader.read(source);
  const type = program.getTypeChecker().getTypeAtLocation(source);
  const isFunction = type.getProperty('prototype') ?? type.getCallSignatures()[0];
  const target = tree.kind === 'lazy' ? tree.inner : tree;
  if (!isFunction || ['array', 'tuple'].includes(target.kind) || !emitsArray(program, place)) {
    return tree;
  }
  return target.kind === 'source' ? undefined : { kind: 'array', item: tree };
}

function inferredType(
  program: ts.Program,
  { declarations, place, owner }: Site,
  initial: ts.Expression | undefined,
): TypeTree | undefined {
  const emitted = emittedType(program, place);
  const dates = decorator(declarations, 'JsonDateTime');
  if (dates) {
    const isText = constantOf(program, optionIn(program, dates.slice(1), 'as')) === 'string';
    const item: TypeTree = { kind: isText ? 'string' : 'date' };
    return emitsArray(program, place) ? { kind: 'array', item } : (emitted ?? item);
  }
  // The initial value is read off an instance that is made without arguments.
  const constructor = owner?.lineage
    .flatMap((it) => [...it.members])
    .find(ts.isConstructorDeclaration);
  const needsArguments = constructor?.parameters.some(
    (it) => !it.initializer && !it.questionToken && !it.dotDotDotToken,
  );
  return emitted ?? (initial && !needsArguments ? initialType(program, initial) : undefined);
}

function isReadable(program: ts.Program, symbol: ts.Symbol): boolean {
  const node = symbol.declarations?.find(ts.isClassLike);
  if (!node || isTemporal(symbol)) return true;
  const { isMapped, options } = modelOf(program, node);
  const isTagged = ['discriminator', 'tagging'].some((it) => optionIn(program, options, it));
  return isMapped && (isTagged || !hasModifier(node, ts.ModifierFlags.Abstract));
}

function derives(program: ts.Program, subclass: ts.Symbol, base: ts.Symbol): boolean {
  const node = subclass.declarations?.find(ts.isClassLike);
  return Boolean(node && modelOf(program, node).lineage.some((it) => it === base.valueDeclaration));
}

function wording({ problems }: Fitting): string {
  const sentences = problems.map(({ verb, what }) => `${verb} ${what}`);
  return [...new Set(sentences)].slice(0, 3).join(', and ');
}
