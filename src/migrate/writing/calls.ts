import { posix } from 'node:path';
import ts from 'typescript';
import { lineBreakOf, replace } from '../../tooling/text-edits';
import { Obstacle } from '../obstacles';
import { isUnder } from '../project';
import { BRIDGE, mayBeOn } from '../reading/application';
import { type DirectCall, itemsOf } from '../reading/direct-calls';
import { attempt } from '../reading/survey';
import { descendants, isInside } from '../syntax';
import { BRIDGED, bridgeText } from './bridge';
import type { Draft } from './draft';
import { Pen } from './pen';

const DIRECT: Partial<Record<string, string>> = {
  plainToInstance: 'fromPlain',
  plainToClass: 'fromPlain',
  deserialize: 'deserialize',
  deserializeArray: 'deserialize',
  instanceToPlain: 'toPlain',
  classToPlain: 'toPlain',
  serialize: 'serialize',
};

/** Rewrites each call of the old libraries that may meet a converted class. */
export function writeCalls(draft: Draft): void {
  const { survey } = draft;
  const anyConverted = [...survey.classes.values()].some((it) => !it.obstacle);
  const calls = survey.calls.filter((it) =>
    it.isOpen ? anyConverted : it.subjects.some((type) => !type.obstacle),
  );
  const validates = ({ node }: DirectCall): boolean =>
    calls.some(
      (it) => it.action === 'validate' && it.node.getSourceFile() === node.getSourceFile(),
    );
  const isDirect = (it: DirectCall): boolean =>
    !it.isBridged &&
    !!DIRECT[it.name] &&
    !!it.call &&
    !it.isOpen &&
    !!it.options &&
    it.subjects.length === 1 &&
    !(it.action === 'read' && BRIDGED[it.name] && validates(it)) &&
    !draft.needs(it.node, 'bridge') &&
    !mayGetNothing(it, survey.program.getTypeChecker()) &&
    // Nested calls would rewrite the same text.
    !calls.some((other) => other !== it && other.call && isInside(other.call, it.call!));
  const bridged = calls.filter((it) => !isDirect(it));
  for (const call of calls) {
    const { name, node, options, action } = call;
    const subjects = survey.subjectsOf(call);
    if (action === 'read' && mayBeOn(options?.enableImplicitConversion)) {
      draft.note('implicitCall', node, name);
    }
    try {
      if (isDirect(call)) {
        writeDirect(draft, call);
      } else if (!BRIDGED[name] && !call.isBridged) {
        throw new Obstacle(`${name} has no equal in classwire`, node);
      } else {
        const changesRules = Object.keys(options ?? {}).find(
          (it) => /^(skip|groups)/.test(it) && mayBeOn(options![it]),
        );
        if (action === 'validate' && changesRules) {
          throw new Obstacle(`it is validated with ${changesRules}`, node);
        }
        draft.note('bridge', node, name);
        if (call.isBridged) continue;
        const file = draft.fileOf(node);
        const exported = action === 'read' && validates(call) ? 'plainToCandidate' : BRIDGED[name];
        file.rebind(node, file.names.pathTo(bridgeFor(draft, call, bridged)), exported!);
      }
    } catch (error) {
      for (const type of subjects) {
        attempt(type, () => {
          throw error;
        });
      }
    }
  }
}

/** The old functions gave `null` and `undefined` back, as the bridge does. */
function mayGetNothing({ name, call, action }: DirectCall, checker: ts.TypeChecker): boolean {
  const input = call?.arguments?.[action === 'read' ? 1 : 0];
  if (!input || !BRIDGED[name]) return false;
  const isNothing = (it: ts.Type): boolean =>
    !!(it.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined));
  const type = checker.getTypeAtLocation(input);
  return [...(type.isUnion() ? type.types : [type]), ...itemsOf(type, checker).types].some(
    isNothing,
  );
}

function writeDirect(draft: Draft, { name, node, call, action, options }: DirectCall): void {
  const pen = new Pen(draft, node, name);
  const { checker } = pen.evaluator.names;
  const [first, second] = call!.arguments!;
  const settings = options!.groups ? [pen.object({ views: pen.value(options!.groups) })] : [];
  const coerces = action === 'read' && mayBeOn(options!.enableImplicitConversion);
  const callee = coerces
    ? `new ${pen.library('Serializer')}({ coerce: true }).${DIRECT[name]}`
    : pen.library(DIRECT[name]!);
  let args = [first.getText(), ...(settings.length ? ['undefined', ...settings] : [])];
  if (action === 'read') {
    const input = checker.getTypeAtLocation(second);
    const isList = name === 'deserializeArray' || itemsOf(input, checker).isList;
    args = [second.getText(), isList ? `[${first.getText()}]` : first.getText(), ...settings];
    pen.note('fromPlain');
    if (input.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) && name.startsWith('plain')) {
      pen.note('oneOrMany');
    }
  }
  pen.file.edit(replace(call!, `${callee}(${args.join(', ')})`), node);
}

/** The bridge of a caller's project: the one that it has, or a new one above all its callers. */
function bridgeFor(draft: Draft, call: DirectCall, all: readonly DirectCall[]): string {
  const { project, files } = draft.survey;
  const home = (node: ts.Node): string => project.configFor(node.getSourceFile().fileName).folder;
  const existing = files.find(
    (it) => it.fileName.endsWith(`/${BRIDGE}`) && home(it) === home(call.node),
  );
  if (existing) return existing.fileName;
  const isTest = (it: string): boolean => /[.-](spec|test)\.\w+$/.test(it);
  const callers = all
    .filter((it) => home(it.node) === home(call.node))
    .map((it) => it.node.getSourceFile().fileName);
  const counted = callers.every(isTest) ? callers : callers.filter((it) => !isTest(it));
  let folder = posix.dirname(counted[0]);
  while (!counted.every((it) => isUnder(it, folder))) folder = posix.dirname(folder);
  const imported = (library: string): string | undefined =>
    files
      .filter((it) => it.text.includes(library))
      .flatMap((it) => descendants(it).filter(ts.isStringLiteral))
      .find((it) => it.text === library || it.text === `@nestjs/${library}`)?.text;
  const path = `${folder}/${BRIDGE}`;
  if (!draft.newFiles.has(path)) {
    const text = bridgeText(imported('class-transformer'), imported('class-validator'));
    draft.newFiles.set(path, text.replaceAll('\n', lineBreakOf(call.node.getSourceFile())));
  }
  return path;
}
