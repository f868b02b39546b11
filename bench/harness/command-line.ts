import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { dataFolder, definitions } from '../workloads/workloads';
import { contenders } from './contenders';
import type { Options } from './suite';

export interface Command extends Options {
  suites: string[];
  page: boolean;
  /** A major version. */
  node?: number;
  help: boolean;
}

const workloadNames = definitions.map(({ name }) => name);
const contenderNames = ['native', ...contenders.map(({ id }) => id)];

export function usage(suites: string[]): string {
  return `Usage: npm run bench -- [options]

  -s, --suites A,B      ${suites.join(', ')}
  -w, --workloads A,B   ${workloadNames.join(', ')}
  -c, --contenders A,B  ${contenderNames.join(', ')}
  -r, --rounds N        timed rounds; 9 by default
  -n, --node N          run under this major version of Node, from the npm package \`node\`
      --page            measure what docs/performance.md shows, and rewrite it and its chart

Workloads and contenders narrow the suites that compare with peers. Native is always measured.
CLASSWIRE_DATA names the folder of public data.`;
}

function pick(kind: string, given: string | undefined, known: string[]): string[] | undefined {
  const names = given?.split(',');
  const unknown = names?.find((name) => !known.includes(name));
  if (unknown === undefined) return names;
  throw new Error(`There is no ${kind} "${unknown}". Choose from: ${known.join(', ')}.`);
}

function wholeNumber(option: string, given: string, least: number): number {
  const value = Number(given);
  if (Number.isInteger(value) && value >= least) return value;
  throw new Error(`--${option} takes a whole number from ${least}, not "${given}".`);
}

function checkData({ workloads, page }: Command): void {
  for (const { name, source } of definitions) {
    if (typeof source !== 'string') continue;
    if (!dataFolder && (page || workloads?.includes(name))) {
      throw new Error(`${page ? '--page' : name} needs the public data: set CLASSWIRE_DATA.`);
    }
    if (dataFolder && !existsSync(join(dataFolder, source))) {
      throw new Error(`CLASSWIRE_DATA is set, but ${join(dataFolder, source)} does not exist.`);
    }
  }
}

/** Throws an error meant for the user if the arguments can't be followed. */
export function readCommand(suites: string[]): Command {
  const { values } = parseArgs({
    options: {
      suites: { type: 'string', short: 's' },
      workloads: { type: 'string', short: 'w' },
      contenders: { type: 'string', short: 'c' },
      rounds: { type: 'string', short: 'r', default: '9' },
      node: { type: 'string', short: 'n' },
      page: { type: 'boolean', default: false },
      help: { type: 'boolean', short: 'h', default: false },
    },
  });
  const command: Command = {
    suites: pick('suite', values.suites, suites) ?? suites,
    workloads: pick('workload', values.workloads, workloadNames),
    contenders: pick('contender', values.contenders, contenderNames),
    rounds: wholeNumber('rounds', values.rounds, 1),
    node: values.node === undefined ? undefined : wholeNumber('node', values.node, 20),
    page: values.page,
    help: values.help,
  };
  if (command.page && (values.suites || values.workloads || values.contenders)) {
    throw new Error(
      '--page picks what it measures: leave out --suites, --workloads and --contenders.',
    );
  }
  checkData(command);
  return command;
}
