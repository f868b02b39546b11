import ts from 'typescript';
import type { TextEdit } from '../../tooling/text-edits';

/** The indentation of the line that a position is on. */
export function indentAt(file: ts.SourceFile, position: number): string {
  const start = file.text.lastIndexOf('\n', position - 1) + 1;
  return /^[ \t]*/.exec(file.text.slice(start, position + 1))![0];
}

/** One level of indentation, as the file has it. */
export function stepOf(file: ts.SourceFile): string {
  return /^(\t| {2,})[^\s*]/m.exec(file.text)?.[1] ?? '  ';
}

/** Prettier's default, unless the file's code goes beyond it. */
export function widthOf(file: ts.SourceFile): number {
  const long = file.text
    .split('\n')
    .filter((it) => it.trimEnd().length > 80 && !/^\s*(import|\/?\*)|\/\//.test(it));
  return long.length > 1 ? 100 : 80;
}

/** Removes a node, and its line if nothing else stands on it. */
export function removal(node: ts.Node): TextEdit {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  const lineStart = text.lastIndexOf('\n', start - 1) + 1;
  const after = /^[ \t]*(\r?\n)?/.exec(text.slice(node.end))!;
  const end = node.end + after[0].length;
  if (!after[1]) return { start, end, text: '' };
  const before = text.slice(lineStart, start);
  if (!before.trim()) return { start: lineStart, end, text: '' };
  return { start, end: end - after[1].length, text: '' };
}

/** The comments inside a node. */
export function commentsIn(node: ts.Node): string[] {
  const { text } = node.getSourceFile();
  const found = new Map<number, string>();
  const visit = (it: ts.Node): void => {
    const ranges = [
      ts.getTrailingCommentRanges(text, it.pos),
      ts.getLeadingCommentRanges(text, it.pos),
    ];
    for (const { pos, end } of ranges.flatMap((list) => list ?? [])) {
      if (pos > node.getStart()) found.set(pos, text.slice(pos, end));
    }
    it.getChildren().forEach(visit);
  };
  visit(node);
  return [...found.values()];
}

/** Breaks an expression into lines at its brackets, outermost first, until each line fits. */
export function layOut(code: string, file: ts.SourceFile, indent: string, taken = 0): string {
  const parsed = ts.createSourceFile('code.ts', code, ts.ScriptTarget.Latest, true);
  const [step, width] = [stepOf(file), widthOf(file)];
  const lay = (node: ts.Node, indent: string, used: number): string => {
    const text = node.getText();
    if (!text.includes('\n') && indent.length + used + text.length < width) return text;
    const inner = indent + step;
    const before = (child: ts.Node): string => text.slice(0, child.getStart() - node.getStart());
    const lines = (items: readonly ts.Node[]): string =>
      `${items.map((it) => `\n${inner}${lay(it, inner, 0)},`).join('')}\n${indent}`;
    const isOurs = (items: readonly ts.Node[]): boolean =>
      items.length > 0 && items.every((it) => !/\/[/*]/.test(code.slice(it.pos, it.getStart())));
    if (ts.isPropertyAssignment(node) || (ts.isArrowFunction(node) && ts.isBlock(node.body))) {
      const child = ts.isArrowFunction(node) ? node.body : node.initializer;
      return before(child) + lay(child, indent, used + before(child).length);
    }
    if (ts.isArrowFunction(node) && !/\/[/*]/.test(before(node.body))) {
      return `${before(node.body).trimEnd()}\n${inner}${lay(node.body, inner, 0)}`;
    }
    if (ts.isAsExpression(node)) {
      return `${lay(node.expression, indent, used)} as ${node.type.getText()}`;
    }
    const hasComments =
      commentsIn(node).length > (node.getChildren().length ? commentsBelow(node) : 0);
    if (!hasComments && ts.isObjectLiteralExpression(node) && isOurs(node.properties)) {
      return `{${lines(node.properties)}}`;
    }
    if (!hasComments && ts.isArrayLiteralExpression(node) && isOurs(node.elements)) {
      return `[${lines(node.elements)}]`;
    }
    if (
      !hasComments &&
      (ts.isCallExpression(node) || ts.isNewExpression(node)) &&
      isOurs(node.arguments ?? [])
    ) {
      const args = node.arguments!;
      const last = args.at(-1)!;
      const head = before(last);
      const hugs =
        ts.isObjectLiteralExpression(last) &&
        !head.includes('\n') &&
        indent.length + used + head.length < width - 2;
      return hugs
        ? `${head}${lay(last, indent, width)})`
        : `${before(args[0]).trimEnd()}${lines(args)})`;
    }
    return reindent(node, indent, step);
  };
  const [statement] = parsed.statements;
  return lay((statement as ts.ExpressionStatement).expression, indent, taken);
}

/** How many comments lie inside the items of a list, and not between them. */
function commentsBelow(node: ts.Node): number {
  let count = 0;
  ts.forEachChild(node, (child) => void (count += commentsIn(child).length));
  return count;
}

/** Moves the later lines of copied code. The lines of a template literal are part of its value. */
function reindent(node: ts.Node, indent: string, step: string): string {
  const text = node.getText();
  const [first, ...rest] = text.split(/\r?\n/);
  if (!rest.length || text.split('`').some((it, index) => index % 2 && it.includes('\n'))) {
    return text;
  }
  const least = Math.min(...rest.filter((it) => it.trim()).map((it) => /^\s*/.exec(it)![0].length));
  const margin = /^\s*[)\]}]/.test(rest.at(-1)!) ? indent : indent + step;
  return [first, ...rest.map((it) => (it.trim() ? margin + it.slice(least) : ''))].join('\n');
}
