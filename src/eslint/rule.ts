import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { someNode } from '../tooling/symbols';
import { type TextEdit, applyEdits } from '../tooling/text-edits';

export interface Finding {
  readonly node: ts.Node;
  readonly messageId: string;
  readonly data: Readonly<Record<string, string>>;
  readonly fix?: readonly TextEdit[];
  /** Fixes that an editor offers, and that `--fix` leaves alone. */
  readonly suggestions?: readonly (Pick<Finding, 'messageId' | 'data'> & {
    readonly fix: readonly TextEdit[];
  })[];
}

export interface Subject {
  readonly program: ts.Program;
  readonly file: ts.SourceFile;
  /** Whether a comment turns the rule off at this node. */
  isDisabled(node: ts.Node): boolean;
}

type Context = Readonly<TSESLint.RuleContext<string, []>>;

const NO_TYPES =
  "classwire's rules need type information. In eslint.config, parse this file with typescript-eslint, " +
  'set languageOptions.parserOptions.projectService to true, and include the file in a tsconfig.json.';

/** So that a file hears once, not from each rule, that it has no type information. */
const told = new WeakSet<object>();

/** A rule that works on the compiler's own syntax tree, as the code that the codemod shares does. */
export function defineRule(
  meta: Omit<TSESLint.RuleMetaData<string, unknown>, 'schema' | 'type'>,
  check: (subject: Subject) => readonly Finding[],
): TSESLint.RuleModule<string> {
  return {
    meta: { ...meta, type: 'problem', schema: [], messages: { ...meta.messages, types: NO_TYPES } },
    defaultOptions: [],
    create: (context) => ({ Program: (root) => run(context, root, check) }),
  };
}

function run(
  context: Context,
  root: TSESTree.Program,
  check: (subject: Subject) => readonly Finding[],
): void {
  const { sourceCode } = context;
  const { program, esTreeNodeToTSNodeMap } = sourceCode.parserServices ?? {};
  if (!program || !esTreeNodeToTSNodeMap) {
    if (!told.has(root) && /['"]classwire['"]/.test(sourceCode.text)) {
      context.report({ loc: { line: 1, column: 0 }, messageId: 'types' });
    }
    told.add(root);
    return;
  }
  const file = esTreeNodeToTSNodeMap.get(root);
  const locate = (node: ts.Node): TSESTree.SourceLocation => ({
    start: sourceCode.getLocFromIndex(node.getStart()),
    end: sourceCode.getLocFromIndex(node.end),
  });
  const fixer = (edits: readonly TextEdit[]) => (): TSESLint.RuleFix => {
    const start = Math.min(...edits.map((it) => it.start));
    const end = Math.max(...edits.map((it) => it.end));
    return { range: [start, end], text: applyEdits(file.text.slice(0, end), edits).slice(start) };
  };
  const isDisabled = (node: ts.Node): boolean => isTurnedOff(context, locate(node).start.line);
  for (const { node, fix, suggestions, ...message } of check({ program, file, isDisabled })) {
    context.report({
      ...message,
      loc: locate(node),
      fix: fix && fixer(fix),
      suggest: suggestions?.map((it) => ({ ...it, fix: fixer(it.fix) })),
    });
  }
}

const DIRECTIVE = /^\s*eslint-(disable-next-line|disable-line|disable|enable)(?:\s+([^]*))?$/;

function isTurnedOff({ id, sourceCode }: Context, line: number): boolean {
  let isOff = false;
  for (const { value, loc } of sourceCode.getAllComments()) {
    const [, kind, list = ''] = DIRECTIVE.exec(value.replace(/\s--+\s[^]*/, '')) ?? [];
    const rules = list.split(/[\s,'"]+/).filter(Boolean);
    if (!kind || loc.start.line > line || (rules.length && !rules.includes(id))) continue;
    if (!kind.endsWith('line')) isOff = kind === 'disable';
    else if (loc.end.line + (kind === 'disable-line' ? 0 : 1) === line) return true;
  }
  return isOff;
}

export function nodesOf<T extends ts.Node>(root: ts.Node, test: (it: ts.Node) => it is T): T[] {
  const found: T[] = [];
  someNode(root, (it) => {
    if (test(it)) found.push(it);
    return false;
  });
  return found;
}
