import { dirname, relative } from 'node:path';
import type ts from 'typescript';
import type { OldClass } from '../reading/classes';
import { OLDEST_NEST, nestVersionAt } from '../reading/nest-version';
import type { Draft } from '../writing/draft';
import { DIFFERENCES, type Difference } from './differences';

export interface Outcome {
  readonly root: string;
  readonly classes: readonly OldClass[];
  readonly unreadable: readonly { file: ts.SourceFile; start: number; reason: string }[];
  readonly draft: Draft;
  readonly changed: number;
  readonly isWritten: boolean;
  readonly hasClasswire: boolean;
}

export const nameIn = (root: string, file: string): string =>
  relative(root, file).replaceAll('\\', '/');

const counted = (count: number, one: string, many: string): string =>
  `${count} ${count === 1 ? one : many}`;

export function report(outcome: Outcome): string {
  const { root, classes, draft, unreadable, isWritten } = outcome;
  const lineOf = (file: ts.SourceFile, start: number): string =>
    `${nameIn(root, file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}`;
  const placeOf = (node: ts.Node): string =>
    lineOf(node.getSourceFile(), ((node as ts.NamedDeclaration).name ?? node).getStart());
  const section = (title: string, lines: string[]): string[] =>
    lines.length ? [title, ...lines.map((it) => `  ${it}`), ''] : [];

  const converted = classes.filter((it) => !it.obstacle);
  const left = classes.flatMap(({ name, node, obstacle }) =>
    obstacle ? [`${placeOf(obstacle.node ?? node)} ${name}: ${obstacle.message}`] : [],
  );
  const differences = (Object.keys(DIFFERENCES) as Difference[]).flatMap((kind) => {
    const found = draft.differences.filter((it) => it.kind === kind);
    const places = found.flatMap(({ node, label }) =>
      node ? [`    ${placeOf(node)} ${label}`.trimEnd()] : [],
    );
    return found.length ? [`- ${DIFFERENCES[kind]}.`, ...new Set(places)] : [];
  });
  const total = counted(classes.length, 'class', 'classes');
  const files = counted(outcome.changed, 'file', 'files');
  const folders = new Set([...draft.files.keys()].map((it) => dirname(it.fileName)));
  const nest = Math.min(...[...folders].map((it) => nestVersionAt(it) ?? OLDEST_NEST));
  const steps = [
    ...(nest < OLDEST_NEST
      ? [
          `Upgrade NestJS first: classwire needs ${OLDEST_NEST} or later, and the project has ${nest}.`,
        ]
      : []),
    ...(outcome.hasClasswire ? [] : ['Install the library: npm install classwire']),
    ...(draft.keepsPredicates
      ? ['Keep class-validator installed: its predicates, such as isEmail, give the verdicts.']
      : []),
    ...(isWritten ? [] : ['Nothing was changed. Run again with --write to apply this.']),
  ];
  return [
    ...section(
      'Converted:',
      converted.map((it) => `${placeOf(it.node)} ${it.name}`),
    ),
    ...section('Left as they are, and served by classwire/compat:', left),
    ...section(
      'Files left alone:',
      unreadable.map((it) => `${lineOf(it.file, it.start)} ${it.reason}`),
    ),
    ...section('What will differ:', differences),
    classes.length
      ? `${isWritten ? 'Converted' : 'Would convert'} ${converted.length} of ${total}, changing ${files}.`
      : 'Found no class with decorators of class-validator, class-transformer or Swagger.',
    ...(outcome.changed ? steps : []),
    '',
  ].join('\n');
}
