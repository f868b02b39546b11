import ts from 'typescript';
import type { OldClass } from './reading/classes';
import type { Member } from './reading/members';
import { variantsOf } from './reading/nesting';
import type { Survey } from './reading/survey';
import { givesPromise } from './writing/transforms';

/**
 * For each class, those that must stay if it does. classwire/compat lets the two kinds nest each
 * other, so nesting alone ties nothing.
 */
export function tiesOf(survey: Survey): Map<OldClass, Set<OldClass>> {
  const all = [...survey.classes.values()];
  const ties = new Map(all.map((it) => [it, new Set(it.kin)]));
  const keeps = (one: OldClass, others: Iterable<OldClass>): void => {
    for (const other of others) ties.get(one)!.add(other);
  };
  const tie = (one: OldClass, others: Iterable<OldClass>): void => {
    keeps(one, others);
    for (const other of others) keeps(other, [one]);
  };

  // A direct call goes past compat. One that may get any value goes through the bridge, though.
  const known = survey.calls.filter((it) => !it.isOpen || it.action === 'read');
  for (const it of new Set(known.flatMap((call) => survey.subjectsOf(call)))) {
    tie(it, survey.within([it]));
  }
  const bridged = survey.calls.filter((it) => it.isOpen && it.action === 'write');
  // An old class inside a converted one needs compat, and does not get the options of the call.
  const hasCompat = survey.mentions.some((it) =>
    /^(ValidationPipe|ClassSerializerInterceptor)$/.test(it.name),
  );
  const failsInside = bridged.some(
    ({ options }) => !hasCompat || !options || Object.keys(options).length,
  );

  const { members } = survey;
  const promises = new Set(
    all.filter((type) =>
      members
        .of(type)
        .flatMap((it) => it.rules.transforms)
        .some((it) => it.writes && givesPromise(survey.evaluator, it.fn)),
    ),
  );
  for (const type of all) {
    // A converted holder cannot hand a promise on to the interceptor that awaits it.
    for (const it of survey.within([type])) if (promises.has(it)) keeps(it, [type]);
    for (const member of members.of(type)) {
      const held = survey.heldIn(member);
      // compat would check the input as the converted class before the transform has made it one.
      const isPrepared = member.rules.transforms.some((it) => it.reads);
      if (isPrepared || (bridged.length && !isPlainField(member))) keeps(type, survey.within(held));
      for (const it of held) {
        // compat does not know a class that has only Swagger's decorators. One whose
        // decorators are not understood shows no members here.
        const isKnown = !members.of(it).length || members.of(it).some(hasOldRules);
        if (failsInside || !isKnown) keeps(it, [type]);
      }
      // A tag is part of the class that bears it.
      const variants = type.obstacle ? [] : (variantsOf(member, survey.evaluator)?.classes ?? []);
      tie(
        type,
        variants.flatMap((it) => survey.classes.get(it.declaration!) ?? []),
      );
    }
  }
  return ties;
}

/** Whether the bridge finds a converted instance there, and may write it as it is. */
function isPlainField({ node, rules }: Member): boolean {
  return !ts.isAccessor(node) && !rules.type && !rules.transforms.length && !rules.expose?.name;
}

function hasOldRules({ rules }: Member): boolean {
  return !!(rules.isListed || rules.expose || rules.exclude || rules.type || rules.transforms[0]);
}
