import ts from 'typescript';
import { CannotRun, Obstacle } from './obstacles';
import { diff } from './output/diff';
import { writeFiles } from './output/files';
import type { Progress } from './output/progress';
import { type Outcome, nameIn, report } from './output/report';
import { plan } from './plan';
import { Project, byteOrderMark, isUnder, normal } from './project';
import { Survey } from './reading/survey';
import { Verifier } from './verify';
import type { Remedies } from './writing/draft';

export interface Request {
  readonly root: string;
  readonly paths: readonly string[];
  readonly project?: string;
  readonly write: boolean;
}

/** Converts a project, and gives the text to print. */
export async function migrate(request: Request, progress: Progress): Promise<string> {
  const root = normal(request.root);
  const paths = request.paths.map((it) => normal(it));
  const chosen = request.project && normal(request.project);
  let count = 0;
  const project = new Project(root, paths, chosen, () =>
    progress.show(`Reading: ${++count} files`),
  );
  const program = project.whole();
  const files = [...project.files]
    .sort()
    .flatMap((it) => program.getSourceFile(it) ?? [])
    .filter((it) => !it.isDeclarationFile);
  progress.show(`Finding the classes in ${files.length} files`);
  const survey = new Survey(project, program, files);

  const isChosen = (file: string): boolean =>
    paths.length ? paths.some((it) => isUnder(file, it)) : project.isChosen(file);
  const unreadable = files.flatMap((file) => flawOf(file, program) ?? []);
  const skipped = new Set(unreadable.map((it) => it.file));
  const all = [...survey.classes.values()];
  for (const type of all) {
    const file = type.node.getSourceFile();
    if (!isChosen(file.fileName)) type.obstacle = new Obstacle('it is outside the given paths');
    else if (skipped.has(file)) type.obstacle = new Obstacle('its file is left alone');
  }

  const remedies: Remedies = new Map();
  const verifier = new Verifier(survey, remedies, (text) => progress.show(text));
  let draft = plan(survey, remedies, skipped);
  while (!verifier.accepts(draft)) draft = plan(survey, remedies, skipped);

  const changes = [...draft.texts()].map(([name, text]) => {
    const before = program.getSourceFile(name)?.text;
    const mark = before === undefined ? '' : byteOrderMark(name, before);
    if (mark === undefined) {
      throw new CannotRun(`${nameIn(root, name)} has changed meanwhile. Nothing was written.`);
    }
    const holdsClass = all.some((it) => it.node.getSourceFile().fileName === name);
    return {
      name,
      before: before === undefined ? before : mark + before,
      after: mark + text,
      holdsClass,
    };
  });
  // Old classes work with the new pipe, but converted ones do not with the old.
  if (request.write) {
    await writeFiles(
      [...changes].sort((a, b) => Number(a.holdsClass) - Number(b.holdsClass)),
      root,
    );
  }
  const diffs = request.write
    ? []
    : changes.map((it) => diff(nameIn(root, it.name), it.before, it.after));
  const classes = all.filter((it) => isChosen(it.node.getSourceFile().fileName));
  const outcome = {
    root,
    classes,
    unreadable,
    draft,
    changed: changes.length,
    isWritten: request.write,
    hasClasswire: project.hasClasswire,
  };
  return [...(diffs.length ? [diffs.join('')] : []), report(outcome)].join('\n');
}

function flawOf(
  file: ts.SourceFile,
  program: ts.Program,
): Outcome['unreadable'][number] | undefined {
  const [error] = program.getSyntacticDiagnostics(file);
  if (error) {
    return {
      file,
      start: error.start,
      reason: `does not parse: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`,
    };
  }
  return byteOrderMark(file.fileName, file.text) === undefined
    ? { file, start: 0, reason: 'is not UTF-8' }
    : undefined;
}
