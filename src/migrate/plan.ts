import type ts from 'typescript';
import { Obstacle } from './obstacles';
import { type OldClass, classesIn, closureOf } from './reading/classes';
import { type Survey, attempt } from './reading/survey';
import { tiesOf } from './ties';
import { writeCalls } from './writing/calls';
import { ClassWriter } from './writing/classes';
import { Draft, type Remedies } from './writing/draft';
import { writeNest } from './writing/nest';

/** The changes for all classes that can be converted. Every other class gets its obstacle. */
export function plan(
  survey: Survey,
  remedies: Remedies,
  unreadable: ReadonlySet<ts.SourceFile>,
): Draft {
  const all = [...survey.classes.values()];
  const ties = tiesOf(survey);
  const converted = (): OldClass[] => all.filter((it) => !it.obstacle);
  for (;;) {
    for (const cause of all.filter((it) => it.obstacle)) {
      for (const it of closureOf([cause], (one) => ties.get(one) ?? [])) {
        it.obstacle ??= new Obstacle(`it must move with ${cause.name}`, it.node);
      }
    }
    const draft = new Draft(survey, remedies, unreadable);
    const wanted = converted();
    if (!wanted.length) return draft;
    const writer = new ClassWriter(draft);
    const depthOf = (it: OldClass): number => closureOf([it], (one) => classesIn(one.base)).size;
    for (const type of [...wanted].sort((a, b) => depthOf(a) - depthOf(b))) {
      attempt(type, () => writer.write(type));
    }
    writeCalls(draft);
    try {
      writeNest(draft);
    } catch (error) {
      if (!(error instanceof Obstacle)) throw error;
      for (const type of wanted) type.obstacle ??= error;
    }
    if (converted().length === wanted.length) return draft;
  }
}
