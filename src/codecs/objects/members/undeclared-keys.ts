import type { Tag } from '../../../declarations/options';
import { suggest } from '../../../errors/nearest-key';
import { REST, SPOILED } from '../../../model/layouts/placement';
import type { ObjectModel } from '../../../model/type-model';
import { type Plain, foldKey, getKey, setKey } from '../../../model/values';
import type { Linker } from '../../codec';
import { FAIL, type Failed } from '../../failure';
import type { Run } from '../../run';
import { readings } from '../../scalars/literal';
import { extraLevels } from '../tags/tags';
import { store } from './member-access';

/** The keys that the class does not declare, with their values. */
export function undeclared(model: ObjectModel, raw: Plain): Plain {
  if (model.layout) return raw[REST] as Plain;
  const { reservedKeys, caseInsensitive } = model;
  const rest = {};
  for (const key of Object.keys(raw)) {
    if (raw[key] !== undefined && !reservedKeys.has(foldKey(key, caseInsensitive))) {
      setKey(rest, key, raw[key]);
    }
  }
  if (!model.tag?.outer) return rest;
  for (const { key, values } of extraLevels(model)) {
    const sent = getKey(raw, key);
    const isTag = readings(sent, model.coerce).some((it) => values.includes(it as Tag));
    if (sent !== undefined && !isTag) setKey(rest, key, sent);
  }
  return rest;
}

export function isUnknownKey({ spellings, caseInsensitive }: ObjectModel, key: string): boolean {
  return !spellings.has(foldKey(key, caseInsensitive));
}

export function refuseUnknownKeys(
  model: ObjectModel,
  raw: Plain,
  run: Run,
  failed: Failed,
): Failed {
  for (const key of Object.keys(raw)) {
    if (run.halted && failed) break;
    if (!isUnknownKey(model, key) || raw[key] === undefined) continue;
    const unused = model.members.filter((it) => it.reads && getKey(raw, it.key) === undefined);
    const candidates = unused.map((it) => it.key);
    run.fail('unknown_key', `the key is unknown${suggest(key, candidates)}`);
    failed = run.collect(failed, key);
  }
  return failed;
}

type RestReader = (raw: Plain, target: object, run: Run, depth: number, failed: Failed) => Failed;

/** Deals with undeclared keys. Undefined where they are ignored. */
export function restReader(model: ObjectModel, link: Linker): RestReader | undefined {
  const read = ownRestReader(model, link);
  if (!model.layout) return read;
  return (raw, target, run, depth, before) => {
    const failed = before ?? spoiled(model, raw);
    return read ? read(raw, target, run, depth, failed) : failed;
  };
}

/** Fails an object whose issues the layer of its layout reports, such as unknown keys. */
export function spoiled({ layout }: ObjectModel, raw: Plain): Failed {
  return layout && raw[SPOILED] ? [] : undefined;
}

function ownRestReader(model: ObjectModel, link: Linker): RestReader | undefined {
  const { extra } = model;
  if (extra?.reads) {
    const read = link.step(extra.type);
    return (raw, target, run, depth, failed) => {
      const sent = undeclared(model, raw);
      // A partial holds only what was sent.
      if (extra.optional && !Object.keys(sent).length) return failed;
      const rest = read(sent, run, depth);
      return rest === FAIL ? run.collect(failed) : store(model, extra, target, rest, run, failed);
    };
  }
  // A class that writes extra keys must be able to read its own output.
  if (!model.rejectsUnknownKeys || extra || model.layout) return undefined;
  return (raw, _, run, __, failed) => refuseUnknownKeys(model, raw, run, failed);
}
