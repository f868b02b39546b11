import { Serializer } from 'classwire';
import { type Workload, importGenerated, importModel } from '../workloads/workloads';

/** What a contender can do with one workload. */
export interface Calls {
  read?(text: string): unknown;
  /** Left out, the bytes are decoded for `read`. */
  readBytes?(bytes: Uint8Array): unknown;
  write?(value: unknown): string;
  writeBytes?(value: unknown): Uint8Array;
  fromPlain?(data: unknown): unknown;
  toPlain?(value: unknown): unknown;
}

export interface Contender {
  /** Its name on the command line and, for a peer, its folder in build/generated. */
  id: string;
  label: string;
  instances: boolean;
  /** Where it checks types. */
  checks: ('read' | 'write')[];
  ours?: boolean;
  load(workload: Workload): Promise<Calls>;
}

function ours(id: string, label: string, codegen: boolean): Contender {
  async function load(workload: Workload): Promise<Calls> {
    const type = await importModel(workload.model);
    const serializer = new Serializer({ ...workload.settings, codegen });
    return {
      read: (text) => serializer.deserialize(text, type),
      readBytes: (bytes) => serializer.deserialize(bytes, type),
      write: (value: object) => serializer.serialize(value, type),
      writeBytes: (value: object) => serializer.serializeToBytes(value, type),
      fromPlain: (data) => serializer.fromPlain(data, type),
      toPlain: (value: object) => serializer.toPlain(value, type),
    };
  }
  return { id, label, instances: true, checks: ['read', 'write'], ours: true, load };
}

function peer(
  id: string,
  label: string,
  builds: 'instances' | 'plain',
  ...checks: Contender['checks']
): Contender {
  const load = ({ model }: Workload): Promise<Calls> => importGenerated(`${id}/${model}`);
  return { id, label, instances: builds === 'instances', checks, load };
}

/** The native calls are no contender: they are always measured, as the baseline. */
export const contenders: Contender[] = [
  ours('classwire', 'classwire', true),
  ours('classwire/no-codegen', 'classwire, codegen: false', false),
  peer('class-transformer', 'class-transformer', 'instances'),
  peer('class-validator', 'class-transformer + class-validator', 'instances', 'read'),
  peer('typedjson', 'TypedJSON', 'instances', 'read', 'write'),
  peer('deepkit', 'Deepkit', 'instances', 'read'),
  peer('deepkit/unchecked', 'Deepkit, unchecked', 'instances'),
  peer('typia', 'typia', 'plain', 'read', 'write'),
  peer('typia/unchecked', 'typia, unchecked', 'plain'),
  peer('zod', 'Zod', 'plain', 'read', 'write'),
  peer('zod/compiled', 'Zod, compiled', 'plain', 'read'),
  peer('sury', 'Sury', 'plain', 'read'),
  peer('fast-json-stringify', 'fast-json-stringify', 'plain'),
];
