// Uses the declarations that were emitted for library.ts, from the other build where there are two.
import { type Infer, type Serializer, deserialize } from 'classwire';
import type { Json } from 'classwire/document';
import { toJsonSchema } from 'classwire/schema';
import { type Report, Structure } from 'classwire/structure';
import * as library from './library.js';

type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;

const Envelope = library.envelopeOf(library.Task);
export const envelope = deserialize('{}', Envelope);
export const patch = new (library.patchOf(library.Task))();

export const checks: true[] = [
  true as Same<Infer<typeof library.Shape>['size'], number | undefined>,
  true as Same<Infer<typeof library.Shape>['inner']['at'], [number, Date]>,
  true as Same<Infer<typeof library.Tasks>['items'], library.Task[]>,
  true as Same<library.Patch['title'], string | undefined>,
  true as Same<keyof library.Draft, 'title' | 'status'>,
  true as Same<typeof envelope.data, library.Task>,
  true as Same<typeof patch.id, number | undefined>,
];

export class Row {
  @library.Id id!: number;
  // @ts-expect-error -- a shared decorator still checks its member
  @library.Id name!: string;
}

export const serializer: Serializer = library.serializer;
export const json: Json = library.json;
export const report: Report = Structure.array(library.structure).audit(library.audit).check(json);
export const schema = toJsonSchema(library.Patch, { serializer: library.serializer });
