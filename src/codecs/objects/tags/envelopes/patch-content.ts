import type { Segment } from '../../../../errors/issue';
import type { FamilyModel, ObjectModel } from '../../../../model/type-model';
import { type Plain, isObject } from '../../../../model/values';
import { FAIL } from '../../../failure';
import type { Run } from '../../../run';
import { notAnObject } from '../../members/read-members';
import { unknownTag } from '../tags';
import { contentOf, refuseKeys, strayKeys } from './envelope';

/** Calls `plan` with the part of a patch that is for the class's own object, and the steps to it. */
export function patchContent(
  { type, envelope }: { readonly type: ObjectModel; readonly envelope?: FamilyModel },
  raw: Plain,
  run: Run,
  plan: (data: Plain, steps: Segment[]) => unknown,
): unknown {
  if (!envelope) return plan(raw, []);
  const { key, data = {} } = contentOf(envelope, raw);
  if (key === undefined) {
    return Object.keys(raw).length ? unknownTag([envelope], raw, run) : plan({}, []);
  }
  // Members that were sent beside the content would otherwise change nothing, in silence.
  const isMisplaced = (it: string): boolean =>
    type.rejectsUnknownKeys || !!type.extra || type.spellings.has(it);
  const failed = refuseKeys(strayKeys(envelope, raw).filter(isMisplaced), run);
  if (failed) return run.failWith(failed);
  const content = data === null && type.isUnit ? {} : data;
  const result = isObject(content) ? plan(content, [key]) : notAnObject(type, content, run);
  return result === FAIL ? run.under(key) : result;
}
