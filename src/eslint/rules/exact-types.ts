import ts from 'typescript';
import { hasModifier } from '../../tooling/modifiers';
import type { Need } from '../../tooling/bindings';
import { FileNames } from '../../tooling/file-names';
import { importEdits } from '../../tooling/import-edits';
import { loadsLater } from '../../tooling/load-order';
import { mapMember, mapType } from '../../tooling/map-type';
import { printType } from '../../tooling/print-type';
import { refEdits } from '../../tooling/ref-edits';
import type { TextEdit } from '../../tooling/text-edits';
import { peel, wrap } from '../../tooling/type-tree';
import { annotationOf } from '../../tooling/written-types';
import { type Site, judge } from '../exact/verdict';
import { writeType } from '../exact/write-type';
import { classAt, defineModelCalls, modelOf } from '../models/classes';
import { declarationOf, entryDeclaration, keyOf } from '../models/declarations';
import { type Finding, type Subject, defineRule, nodesOf } from '../rule';

interface Change {
  readonly edits: readonly TextEdit[];
  readonly needs: readonly Need[];
}

function decoratedSites({ program, file }: Subject): Site[] {
  return nodesOf(file, ts.isClassLike).flatMap((node) =>
    node.members.flatMap((member) => {
      const own = declarationOf(program, member);
      const name = keyOf(member);
      const isMember = ts.isPropertyDeclaration(member) || ts.isAccessor(member);
      if (!own || !isMember || name === undefined || hasModifier(member, ts.ModifierFlags.Static)) {
        return [];
      }
      const owner = modelOf(program, node);
      const declarations = [own, ...(owner.members.get(name) ?? []).slice(1)];
      // A base class in a package has declarations that cannot be seen.
      const isUnseen = owner.lineage.some(
        (it) => it.getSourceFile().isDeclarationFile && it.members.some((it) => keyOf(it) === name),
      );
      if (isUnseen && own.decorators.every((it) => it.name !== 'JsonType')) return [];
      return [{ place: member, member, owner, declarations, wanted: mapMember(program, member) }];
    }),
  );
}

function definedSites({ program, file }: Subject): Site[] {
  const checker = program.getTypeChecker();
  return defineModelCalls(program, file).flatMap(({ arguments: [target, entries] }) => {
    const node = classAt(program, target);
    if (!node || !ts.isObjectLiteralExpression(entries)) return [];
    const owner = modelOf(program, node);
    return entries.properties.flatMap((place) => {
      const name = keyOf(place) ?? '';
      const property = checker.getTypeAtLocation(node).getProperty(name);
      if (!property) return [];
      const member = property.valueDeclaration;
      const type = checker.getTypeOfSymbol(property);
      const tree = peel(mapType(program, type, node, annotationOf(member)));
      const optional = tree.optional || Boolean(property.flags & ts.SymbolFlags.Optional);
      const inherited = (owner.members.get(name) ?? []).filter((it) => it.entry !== place);
      const declarations = [entryDeclaration(program, place), ...inherited];
      return [{ place, member, owner, declarations, wanted: wrap({ ...tree, optional }) }];
    });
  });
}

function examine(names: FileNames, site: Site): (Finding & { change?: Change }) | undefined {
  const { place, declarations } = site;
  const node = place.name ?? place;
  const member = node.getText();
  const verdict = judge(names.program, site);
  if (!verdict) {
    const change = refEdits(names, place, loadsLater);
    const data = { member, type: change.edits[0]?.text };
    return change.edits.length ? { node, messageId: 'ref', data, change } : undefined;
  }
  const { problem, tree, loses } = verdict;
  const printed = printType(tree, names, place);
  if ('reason' in printed) {
    return { node, messageId: 'unmapped', data: { member, problem, reason: printed.reason } };
  }
  const written = writeType(names, declarations[0], place, printed.text);
  const ref = refEdits(names, place);
  const edits = [written.edit, ...ref.edits];
  const needs = [...printed.needs, ...written.needs, ...ref.needs];
  const type = printed.text.length > 120 ? `${printed.text.slice(0, 119)}…` : printed.text;
  const data = { member, problem, type };
  if (!loses) return { node, messageId: 'inexact', data, change: { edits, needs } };
  const fix = [...edits, ...importEdits(names, needs, edits)];
  return { node, messageId: 'lossy', data, suggestions: [{ messageId: 'write', data, fix }] };
}

function check(subject: Subject): Finding[] {
  const sites = [...decoratedSites(subject), ...definedSites(subject)];
  if (!sites.length) return [];
  const names = new FileNames(subject.program, subject.file);
  const found = sites
    .sort((a, b) => a.place.pos - b.place.pos)
    .flatMap((it) => examine(names, it) ?? []);
  const changes = found.flatMap((it) =>
    it.change && !subject.isDisabled(it.node) ? [it.change] : [],
  );
  const edits = changes.flatMap((it) => it.edits);
  const needs = changes.flatMap((it) => it.needs);
  const imports = edits.length ? importEdits(names, needs, edits) : [];
  // ESLint applies one of the fixes that touch the imports in each pass, and stops after ten.
  // So where imports change, each fix is that of the whole file.
  return found.map(({ change, ...finding }) => ({
    ...finding,
    fix: change && imports.length ? [...imports, ...edits] : change?.edits,
  }));
}

export const exactTypes = defineRule(
  {
    docs: {
      description: "Require each declaration to accept just the values of its member's type",
    },
    fixable: 'code',
    hasSuggestions: true,
    messages: {
      inexact: 'The declaration of {{member}} {{problem}}. For its TypeScript type, write {{type}}',
      lossy:
        'The declaration of {{member}} {{problem}}. Change its TypeScript type, or write {{type}}. There is no automatic fix, since it would lose a check, a converter or a subclass',
      unmapped: 'The declaration of {{member}} {{problem}}. There is no fix, since {{reason}}',
      ref: 'The metadata of {{member}} uses a class before it is defined. Declare it as {{type}}',
      write: 'Write {{type}}',
    },
  },
  check,
);
