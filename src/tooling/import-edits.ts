import ts from 'typescript';
import { type Binding, type Need, bindingsOf, importsOf, specifierOf } from './bindings';
import type { FileNames } from './file-names';
import { someNode } from './symbols';
import { type TextEdit, applyEdits, insert, lineBreakOf, replace } from './text-edits';

type NewImport = Extract<Need, { kind: 'import' }>;

/**
 * The edits that give a file what `needs` lists. They also remove each import whose last use the
 * `others` take away, since it would be a compile error under `noUnusedLocals`.
 */
export function importEdits(
  names: FileNames,
  needs: readonly Need[],
  others: readonly TextEdit[] = [],
  /** Names that `needs` imports anew, from another module. */
  moved: readonly string[] = [],
): TextEdit[] {
  const { file } = names;
  const newline = lineBreakOf(file);
  const constants = new Map(
    needs.flatMap((it) => (it.kind === 'constant' ? [[it.local, it]] : [])),
  );
  const hoisted = [...constants.values()].map(({ before, text }) =>
    insert(startWithComments(before), text + newline + newline),
  );
  const unused = new Set([...lostUses(file, [...hoisted, ...others]), ...moved]);
  const values = new Set(needs.flatMap((it) => (it.kind === 'value' ? [it.local] : [])));
  const wanted = new Map<string, NewImport>();
  for (const need of needs) {
    if (need.kind === 'import' && wanted.get(need.local)?.typeOnly !== false) {
      wanted.set(need.local, need);
    }
  }
  const take = (from: string): string[] =>
    [...wanted.values()]
      .filter((it) => it.from === from && wanted.delete(it.local))
      .map(({ name, local, typeOnly }) => {
        return `${typeOnly ? 'type ' : ''}${name}${name === local ? '' : ` as ${local}`}`;
      });

  const imports = importsOf(file);
  const edits = imports.flatMap((declaration) => {
    const clause = declaration.importClause;
    const isOpen = clause?.namedBindings && ts.isNamedImports(clause.namedBindings);
    const added = isOpen && !clause.isTypeOnly ? take(specifierOf(declaration)) : [];
    return rewrite(declaration, added, values, unused);
  });
  const last = imports.at(-1);
  const end = last && !last.getText().endsWith(';') ? '' : ';';
  const lines = [...new Set([...wanted.values()].map((it) => it.from))].map(
    (from) => `import { ${take(from).sort(byName).join(', ')} } from ${names.quote(from)}${end}`,
  );
  if (lines.length) {
    const text = lines.join(newline) + newline;
    edits.push(
      last
        ? insert(nextLine(last), (file.text[nextLine(last) - 1] === '\n' ? '' : newline) + text)
        : insert(startWithComments(file.statements[0]), text + newline),
    );
  }
  return [...edits, ...hoisted];
}

/** Before the comments that stand right above a statement. */
function startWithComments(node: ts.Node): number {
  const { text } = node.getSourceFile();
  let start = node.getStart();
  for (const comment of (ts.getLeadingCommentRanges(text, node.pos) ?? []).reverse()) {
    if (/\n\s*\n/.test(text.slice(comment.end, start))) break;
    start = comment.pos;
  }
  return start;
}

function nextLine(node: ts.Node): number {
  const rest = /^[ \t]*(\/\/.*)?\r?\n/.exec(node.getSourceFile().text.slice(node.end));
  return node.end + (rest?.[0].length ?? 0);
}

function usedNames(file: ts.SourceFile): Set<string> {
  const used = new Set<string>();
  for (const statement of file.statements.filter((it) => !ts.isImportDeclaration(it))) {
    someNode(statement, (it) => {
      const isKey = ts.isPropertyAccessExpression(it.parent) && it.parent.name === it;
      if (ts.isIdentifier(it) && !isKey) used.add(it.text);
      return false;
    });
  }
  return used;
}

function lostUses(file: ts.SourceFile, edits: readonly TextEdit[]): Set<string> {
  const text = applyEdits(file.text, edits);
  const after = usedNames(ts.createSourceFile(file.fileName, text, ts.ScriptTarget.Latest, true));
  return new Set([...usedNames(file)].filter((it) => !after.has(it)));
}

function byName(a: string, b: string): number {
  return a.replace(/^type /, '') < b.replace(/^type /, '') ? -1 : 1;
}

/** Each name of one import keeps its comments, and a list on several lines stays so. */
function rewrite(
  declaration: ts.ImportDeclaration,
  added: readonly string[],
  values: ReadonlySet<string>,
  unused: ReadonlySet<string>,
): TextEdit[] {
  const all = bindingsOf(declaration);
  const kept = all.filter((it) => !unused.has(it.name.text));
  const isPromoted = (it: Binding): boolean => it.typeOnly && values.has(it.name.text);
  const clause = declaration.importClause;
  if (!clause || (kept.length === all.length && !added.length && !all.some(isPromoted))) return [];
  if (!kept.length && !added.length) {
    return [{ start: declaration.getStart(), end: nextLine(declaration), text: '' }];
  }
  const staysTypeOnly = clause.isTypeOnly && !all.some(isPromoted);
  const parts = kept
    .filter((it) => !ts.isImportSpecifier(it.node))
    .map(({ node, name }) => (ts.isNamespaceImport(node) ? node : name).getText());
  const entries = kept
    .filter((it) => ts.isImportSpecifier(it.node))
    .map((it) => {
      const prefix = it.typeOnly && !isPromoted(it) && !staysTypeOnly ? 'type ' : '';
      return { text: prefix + it.node.getText().replace(/^type\s+/, ''), ...commentsOf(it.node) };
    });
  for (const text of added) {
    const index = entries.findIndex((it) => byName(text, it.text) < 0);
    entries.splice(index < 0 ? entries.length : index, 0, { text, above: [], beside: '' });
  }
  if (entries.length) {
    const newline = lineBreakOf(declaration.getSourceFile());
    const indent = /\n([ \t]*)/.exec(clause.getText())?.[1];
    const lines = entries.flatMap((it) => [...it.above, `${it.text},${it.beside}`]);
    parts.push(
      indent === undefined
        ? `{ ${lines.join(' ').replace(/,$/, '')} }`
        : `{${lines.map((it) => newline + indent + it).join('')}${newline}}`,
    );
  }
  return [replace(clause, (staysTypeOnly ? 'type ' : '') + parts.join(', '))];
}

function commentsOf(node: ts.Node): { above: string[]; beside: string } {
  const { text } = node.getSourceFile();
  const texts = (ranges: ts.CommentRange[] = []): string[] =>
    ranges.map((it) => text.slice(it.pos, it.end));
  const after = node.end + (text[node.end] === ',' ? 1 : 0);
  return {
    above: texts(ts.getLeadingCommentRanges(text, node.pos)),
    beside: texts(ts.getTrailingCommentRanges(text, after))
      .map((it) => ` ${it}`)
      .join(''),
  };
}
