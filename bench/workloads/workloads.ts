import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Serializer, camelToSnake } from 'classwire';
import { fewKeys, flat, order, payments, rows, wide } from './generated';

/** The peers run the `main` workloads, and the mean is over those. classwire alone runs the rest. */
export type Kind = 'main' | 'layout' | 'few keys' | 'exact' | 'dates';

export interface Definition {
  name: string;
  kind: Kind;
  /** The name of its models in build/generated. */
  model: string;
  /** A file of the public data, or a function that makes the text. */
  source: string | (() => string);
  /** Gives the same data in another layout. */
  layOut?(text: string): string;
  /** What the model declares, where that is not the whole document. */
  declared?(): object;
  settings?: ConstructorParameters<typeof Serializer>[0];
  /** The paths of objects that have no class. */
  dictionaries?: RegExp;
}

export interface Workload extends Definition {
  text: string;
  plain: unknown;
}

const layouts = {
  indented: (text: string): string => JSON.stringify(JSON.parse(text), null, 2),
  // Reversed, so that no key follows the one that it follows in the model.
  reordered: (text: string): string =>
    JSON.stringify(JSON.parse(text), (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
    ),
};

function define(
  name: string,
  source: Definition['source'],
  rest?: Partial<Definition>,
): Definition {
  return { name, kind: 'main', model: name, source, ...rest };
}

function laidOut(base: Definition, layout: keyof typeof layouts): Definition {
  return { ...base, name: `${base.name}-${layout}`, kind: 'layout', layOut: layouts[layout] };
}

const compact = (data: () => object) => (): string => JSON.stringify(data());
const settings = { namingPolicy: camelToSnake };

const main = {
  order: define('order', compact(order)),
  rows: define('rows', compact(rows)),
  wide: define('wide', compact(wide)),
  twitter: define('twitter', 'twitter.json', { settings }),
  citm: define('citm', 'citm_catalog.json', { dictionaries: /(Names|events|topicSubTopics)$/ }),
  canada: define('canada', 'canada.json'),
};

export const definitions: Definition[] = [
  ...Object.values(main),
  laidOut(main.order, 'indented'),
  laidOut(main.rows, 'indented'),
  laidOut(main.rows, 'reordered'),
  laidOut(main.wide, 'reordered'),
  laidOut(main.twitter, 'reordered'),
  define('few-keys', compact(wide), { kind: 'few keys', declared: fewKeys }),
  define('payments', payments, { kind: 'exact' }),
  define('twitter-exact', 'twitter.json', { kind: 'exact', settings }),
  define('twitter-dates', 'twitter.json', { kind: 'dates', settings }),
];

const { CLASSWIRE_DATA, INIT_CWD = '' } = process.env;

/** Where the public documents are. npm changes folder, so a relative path is from `INIT_CWD`. */
export const dataFolder = CLASSWIRE_DATA ? resolve(INIT_CWD, CLASSWIRE_DATA, 'bench') : undefined;

/** The named workloads, or all, less those whose data is absent. */
export function findWorkloads(names?: string[]): Definition[] {
  return definitions.filter(
    ({ name, source }) =>
      (names?.includes(name) ?? true) && (typeof source !== 'string' || dataFolder),
  );
}

/** `findWorkloads`, with their data. */
export function loadWorkloads(names: string[]): Workload[] {
  return findWorkloads(names).map((definition) => {
    const { source, layOut = String, declared } = definition;
    const original =
      typeof source === 'string' ? readFileSync(resolve(dataFolder!, source), 'utf8') : source();
    const text = flat(layOut(original));
    return { ...definition, text, plain: declared?.() ?? JSON.parse(text) };
  });
}

export function importGenerated<T>(name: string): Promise<T> {
  return import(`../build/generated/${name}`);
}

/** The root class of one of classwire's models. */
export async function importModel(name: string): Promise<new () => object> {
  return (await importGenerated<{ Root: new () => object }>(`classwire/${name}`)).Root;
}
