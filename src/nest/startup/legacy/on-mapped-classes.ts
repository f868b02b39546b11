import { optionsOf } from '../../../declarations/class-options';
import type { Constructor } from '../../../declarations/type';
import { sampleOf } from '../../../model/classes/sample';
import { declaredMembers } from '../../../model/members/declared-members';
import { isNullable, layersOf } from '../../../model/traits';
import type { MemberModel, ObjectModel, TypeModel } from '../../../model/type-model';
import { type Direction, objectsIn } from '../models';
import type { Inspection } from '../inspection';
import { type Declaration, appliesTo, hides, isRule, listOf } from './declarations';

/**
 * What runs class-validator on a mapped class. A `ValidationPipe` also fills the members that only
 * class-validator declares, and one that enforces both kinds reads nested unmapped classes too.
 */
export type Enforcement = 'none' | 'hook' | 'pipe' | 'both';

export const DROPPED =
  'dropped, since the class is mapped by classwire and such a member is not. ' +
  'Declare it with @JsonProperty or @JsonType, or with @JsonIgnore if that is meant';

export const NOT_TRANSFORMED =
  'class-transformer has no effect on a mapped class. Replace @Exclude with @JsonIgnore, ' +
  "@Expose with @JsonProperty's name or views, and @Transform with t.preprocess or t.custom";

/** The rules that say no more than a kind of type does. */
const KIND_OF_RULE: Partial<Record<string, RegExp>> = {
  IsString: /^string$/,
  IsNumber: /^number$/,
  IsBoolean: /^boolean$/,
  IsDate: /^date$/,
  IsArray: /^(array|tuple)$/,
  IsObject: /^(object|family|record)$/,
};

/** These only steer class-validator. */
const STEERING = ['Allow', 'ValidateNested', 'ValidateIf', 'IsOptional'];

/** Finds the declarations of the old libraries that have no effect on the mapped classes of a type. */
export function checkMappedClasses(
  inspection: Inspection,
  root: TypeModel,
  direction: Direction,
  enforcement: Enforcement,
): void {
  const { legacy, note } = inspection;
  const isNested = ({ class: holder }: ObjectModel, { name }: MemberModel): boolean =>
    !!holder &&
    legacy
      .of(holder)
      .some((it) => it.member === name && it.decorator === 'ValidateNested' && !it.isLeftBehind);
  const isValidated = (model: ObjectModel): boolean =>
    objectsIn(root, direction, (holder, it) => !holder.class || isNested(holder, it)).includes(
      model,
    );

  for (const model of objectsIn(root, direction)) {
    const type = model.class;
    if (!type || !legacy.of(type).length) continue;
    const all = legacy.of(type);
    const say = (kind: 'mixed' | 'unenforced', found: Declaration[], fault: string): void => {
      if (found.length) note(kind, `${listOf(type, found)}: ${fault}`);
    };

    const foreign = onForeignMembers(inspection, type, direction);
    const isKept = ({ member }: Declaration): boolean =>
      inspection.endpoint.transport === 'graphql' ||
      (/pipe|both/.test(enforcement) &&
        foreign.some((it) => it.member === member && isRule(it) && !it.isLeftBehind));
    say(
      'mixed',
      foreign.filter((it) => !isKept(it)),
      DROPPED,
    );

    const members = model.members.concat(model.extra ?? []).filter((it) => it[direction]);
    const idle = all.filter((it) => {
      if (!appliesTo(direction, it)) return false;
      return members.some(
        (member) => (it.member ?? member.name) === member.name && adds(it, member, type, all),
      );
    });
    say(
      'unenforced',
      idle.filter((it) => it.decorator === 'IsOptional'),
      'classwire still requires it. Declare it with { optional: true }',
    );
    const rules = [...idle, ...foreign.filter(isKept)].filter(
      (it) => isRule(it) && !STEERING.includes(it.decorator),
    );
    const isRedeclared = ({ member }: Declaration): boolean =>
      all.some((it) => isRule(it) && it.member === member && !it.isLeftBehind);
    say(
      'unenforced',
      rules.filter((it) => it.isLeftBehind && !isRedeclared(it)),
      "PartialOf and its kin do not copy class-validator's rules. " +
        'Say the same with a type such as t.string({ ... }), or repeat the rule in this class',
    );
    if (enforcement === 'none' || !isValidated(model)) {
      say(
        'unenforced',
        rules.filter((it) => !it.isLeftBehind),
        enforcement === 'none'
          ? "nothing runs class-validator's rules. Say the same with a type such as " +
              't.string({ ... }), or give ClasswireModule a validate hook'
          : 'class-validator does not reach this nested class. ' +
              'Put @ValidateNested() on each member that leads to it',
      );
    }
    say(
      'unenforced',
      idle.filter((it) => !isRule(it)),
      NOT_TRANSFORMED,
    );
  }
}

/** The declarations on those members of a mapped class that only the old libraries know. */
export function onForeignMembers(
  { legacy, settings }: Pick<Inspection, 'legacy' | 'settings'>,
  type: Constructor,
  direction: Direction,
): Declaration[] {
  const all = legacy.of(type);
  const excluded = all.filter((it) => it.decorator === 'Exclude' && appliesTo(direction, it));
  const passedOver = [
    undefined,
    ...declaredMembers(type, settings).map((it) => it.name),
    ...excluded.map((it) => it.member),
  ];
  return all.filter(
    (it) =>
      !passedOver.includes(it.member) &&
      it.decorator !== 'Exclude' &&
      (isRule(it) || appliesTo(direction, it)),
  );
}

/** Whether the declaration asks for something that the member's own does not. */
function adds(
  declaration: Declaration,
  member: MemberModel,
  type: Constructor,
  all: readonly Declaration[],
): boolean {
  const { decorator, options } = declaration;
  if (declaration.member === undefined) {
    // `@Exclude()` on a class leaves out each member without `@Expose()`.
    const isExposed = all.some((it) => it.member === member.name && it.decorator === 'Expose');
    return decorator === 'Exclude' && !isExposed;
  }
  if (decorator === 'IsOptional') return !member.optional && !hasDefault(type, member);
  if (decorator === 'Type' || STEERING.includes(decorator)) return false;
  if (decorator === 'IsDefined') return member.optional || isNullable(member.type);
  if (decorator === 'Expose') {
    const keys = [member.key, ...member.aliases];
    return hides(declaration) || (options?.name !== undefined && !keys.includes(options.name));
  }
  return !isImplied(decorator, member.type);
}

function isImplied(decorator: string, type: TypeModel): boolean {
  return layersOf(type, false)
    .filter((it) => 'wire' in it || it.kind === 'custom')
    .every(
      (it) =>
        (decorator === 'IsInt'
          ? it.kind === 'number' && it.integer
          : KIND_OF_RULE[decorator]?.test(it.kind)) ||
        // With `each`, a rule is about the items.
        (it.kind === 'array' && isImplied(decorator, it.item)),
    );
}

function hasDefault(type: Constructor, { name, whenAbsent }: MemberModel): boolean {
  if (whenAbsent) return true;
  try {
    return optionsOf(type).construct !== false && Reflect.get(sampleOf(type), name) !== undefined;
  } catch {
    // Its creator needs arguments, and may well supply one.
    return true;
  }
}
