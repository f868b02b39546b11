import { type TypeTree, childrenOf } from '../../tooling/type-tree';
import { Obstacle } from '../obstacles';
import { type OldClass, heirsOf } from '../reading/classes';
import type { Member } from '../reading/members';
import type { Survey } from '../reading/survey';
import type { Task } from './member-type';
import { visibilityOf } from './visibility';

/**
 * class-transformer wrote an instance by its own class, and classwire writes it by the declared one.
 * What would be lost by that is reported, and what would be shown keeps the holder as it is.
 */
export function checkSubclasses({ pen, type, member }: Task, tree: TypeTree): void {
  const { survey } = pen.draft;
  const named = (it: TypeTree): OldClass[] =>
    it.kind === 'class'
      ? [survey.classes.get(it.symbol.valueDeclaration!)!]
      : childrenOf(it).flatMap(named);
  const declared = named(tree);
  for (const base of declared) {
    const heirs = heirsOf(base).filter((it) => !declared.includes(it) && survey.written.has(it));
    if (heirs.length) pen.note('subclass');
    // Under a @Type, the rules of that class held for every instance.
    for (const heir of member.rules.type ? [] : heirs) {
      const guarded = guardedBy(survey, heir, base);
      if (guarded) {
        // Once they were converted, a later run would no longer see the danger.
        base.obstacle ??= new Obstacle(`it must move with ${type.name}`, base.node);
        throw new Obstacle(
          `its ${member.name} may hold a ${heir.name}, whose ${guarded.name} would be sent as ${base.name} sends it`,
        );
      }
    }
  }
}

/** A member that the base sends, and that the subclass hides or sends otherwise. */
function guardedBy(survey: Survey, heir: OldClass, base: OldClass): Member | undefined {
  const writers = ({ rules }: Member): number => rules.transforms.filter((it) => it.writes).length;
  const groups = ({ rules }: Member): unknown => rules.expose?.groups;
  return survey.members.of(base).find((above) => {
    const here = survey.members.of(heir).find((it) => it.name === above.name);
    if (!here || !visibilityOf(survey, base, above).writes) return false;
    return (
      !visibilityOf(survey, heir, here).writes ||
      writers(here) > writers(above) ||
      groups(here) !== groups(above)
    );
  });
}
