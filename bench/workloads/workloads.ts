import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Serializer, camelToSnake } from 'classwire';
import { flat, order, wide } from './generated';

interface Definition {
  /** Also the name of its models in build/generated. */
  name: string;
  /** A file of the public data, or a function that makes the data. */
  source: string | (() => object);
  settings?: ConstructorParameters<typeof Serializer>[0];
  /** The paths of objects that have no class. */
  dictionaries?: RegExp;
  /** Shown beside the others, but not run by peers and in no mean or target. */
  oursOnly?: boolean;
}

export interface Workload extends Definition {
  text: string;
  plain: unknown;
}

const twitter = { source: 'twitter.json', settings: { namingPolicy: camelToSnake } };

export const definitions: Definition[] = [
  { name: 'order', source: order },
  { name: 'wide', source: wide },
  { name: 'twitter', ...twitter },
  { name: 'citm', source: 'citm_catalog.json', dictionaries: /(Names|events|topicSubTopics)$/ },
  { name: 'canada', source: 'canada.json' },
  { name: 'twitter-dates', ...twitter, oursOnly: true },
];

const { CLASSWIRE_DATA, INIT_CWD = '' } = process.env;

/** Where the public documents are. npm changes folder, so a relative path is from `INIT_CWD`. */
export const dataFolder = CLASSWIRE_DATA ? resolve(INIT_CWD, CLASSWIRE_DATA, 'bench') : undefined;

/** The named workloads, or all, less those whose data is absent. */
export function loadWorkloads(names?: string[]): Workload[] {
  return definitions.flatMap((definition) => {
    const { name, source } = definition;
    if (names && !names.includes(name)) return [];
    const text =
      typeof source === 'string'
        ? dataFolder && readFileSync(resolve(dataFolder, source), 'utf8')
        : flat(JSON.stringify(source()));
    return text ? [{ ...definition, text, plain: JSON.parse(text) }] : [];
  });
}

export function importGenerated<T>(name: string): Promise<T> {
  return import(`../build/generated/${name}`);
}

/** The root class of one of classwire's models. */
export async function importModel(name: string): Promise<new () => object> {
  return (await importGenerated<{ Root: new () => object }>(`classwire/${name}`)).Root;
}
