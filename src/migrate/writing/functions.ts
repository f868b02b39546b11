import ts from 'typescript';
import { insert } from '../../tooling/text-edits';
import type { Closure, Value } from '../evaluation/values';
import { Obstacle } from '../obstacles';
import { descendants, isFunction, isReference } from '../syntax';
import { Pen, squeezed } from './pen';

/** The places in a function that use one of its parameters, or a name that it destructures. */
export function usesOfName(pen: Pen, fn: Closure, name: ts.Node | undefined): ts.Identifier[] {
  if (!name) return [];
  const { names } = pen.evaluator;
  const own = descendants(name)
    .filter(ts.isIdentifier)
    .map((it) => names.symbolAt(it));
  return descendants(fn.node.body!)
    .filter(isReference)
    .filter((it) => own.includes(names.symbolAt(it)));
}

/** The function that the value is, if it is written on the spot and has no name to be called by. */
export function unnamed(value: Value): Closure | undefined {
  return value.kind === 'function' && (!value.source || isFunction(value.source.node))
    ? value
    : undefined;
}

/** How a function is rewritten: its new parameters, and the places in its body that change. */
export interface Form {
  parameters(pen: Pen): string;
  readonly swaps?: ReadonlyMap<ts.Node, string>;
}

/** The function with its own parameters, typed where the old library's types did that. */
function asWritten({ node }: Closure): Form {
  const text = (it: ts.ParameterDeclaration, pen: Pen): string =>
    it.type ? pen.copy(it, new Map()) : `${it.name.getText()}: any`;
  return { parameters: (pen) => node.parameters.map((it) => text(it, pen)).join(', ') };
}

/**
 * An expression for a function. One that a decorator of the project holds becomes an export beside
 * that decorator, where all that it names is in reach. `role` ends its name.
 */
export function functionText(pen: Pen, value: Value, role: string, given?: Form): string {
  const fn = unnamed(value);
  if (!fn) return pen.value(value);
  const form = given ?? asWritten(fn);
  const { node, scope } = fn;
  const body = node.body!;
  if (descendants(body).some((it) => it.kind === ts.SyntaxKind.ThisKeyword)) {
    throw new Obstacle('a function of its decorator uses `this`');
  }
  const arrow = (pen: Pen, kept = scope): string => {
    const gap =
      !ts.isBlock(body) && /\n/.test(body.getFullText().slice(0, body.getStart() - body.pos))
        ? body.getFullText().slice(0, body.getStart() - body.pos)
        : ' ';
    return `(${form.parameters(pen)}) =>${gap}${pen.copy(body, kept, form.swaps)}`;
  };
  if (ts.findAncestor(node, ts.isDecorator)) return arrow(pen);

  const { names } = pen.evaluator;
  const used = descendants(body)
    .filter(isReference)
    .map((it) => names.symbolAt(it)!);
  const captured = [...new Set(used)].filter((it) => scope.has(it));
  const statement = ts.findAncestor(node, (it) => ts.isSourceFile(it.parent))!;
  const home = new Pen(pen.draft, statement);
  const head = captured.length
    ? `(${captured.map((it) => `${it.name}: ${plainType(it)}`).join(', ')}) => `
    : '';
  const code = head + dedent(arrow(home, new Map()), body);
  const outer = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations[0]
    : statement;
  const base = (outer as ts.NamedDeclaration).name?.getText() ?? 'shared';
  const wish = base[0].toLowerCase() + base.slice(1) + role;
  const { file } = home.file;
  // An earlier run, on other paths, may have written it.
  const exists = squeezed(file.text).includes(squeezed(`export const ${wish} = ${code}`));
  const name = exists ? wish : home.file.names.freeName(node, wish);
  if (!exists) {
    home.file.edit(insert(statement.end, `\n\nexport const ${name} = ${code};`), pen.place);
  }
  const args = captured.map((it) => pen.value(scope.get(it)!));
  return pen.exported(file, name) + (args.length ? `(${args.join(', ')})` : '');
}

function plainType({ valueDeclaration: node }: ts.Symbol): string {
  const isRequired = node && ts.isParameter(node) && !node.questionToken;
  const text = (isRequired && node.type?.getText()) || '';
  return /^(string|number|boolean|RegExp)(\[\])?$/.test(text) ? text : 'any';
}

/** Moves a body to the left margin. The lines of a template literal are part of its value. */
function dedent(code: string, body: ts.Node): string {
  if (descendants(body).some((it) => ts.isTemplateLiteral(it) && it.getText().includes('\n'))) {
    return code;
  }
  const { text } = body.getSourceFile();
  const margin = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', body.parent.getStart()) + 1))![0];
  return code.replaceAll(`\n${margin}`, '\n');
}
