import ts from 'typescript';
import type { Value } from '../evaluation/values';
import type { Member } from '../reading/members';
import type { Check } from '../reading/rules';
import { bare } from '../syntax';
import { passes, ruleOf } from './checks';
import type { Conditions } from './conditions';
import { functionText, unnamed, usesOfName } from './functions';
import { layOut, stepOf } from './layout';
import { type Subject, plainWords, wordsOf } from './messages';
import { type Pen, isName } from './pen';

/** `vatId` and `VAT_ID` are checked by `checkVatId`. */
export function hookName(member: string): string {
  const words = (/[a-z]/.test(member) ? member : member.toLowerCase()).split(/[^A-Za-z\d]+/);
  return `check${words.map((it) => it.charAt(0).toUpperCase() + it.slice(1)).join('')}`;
}

/** The statements of the `@JsonComplete` method that makes a member's late checks. */
export function hookBody(
  pen: Pen,
  member: Member,
  conditions: Conditions,
  subject: Subject,
  indent: string,
): string[] {
  const { file } = pen.file;
  const step = stepOf(file);
  const self = pen.needs('any') ? '(this as any)' : 'this';
  const value = isName(member.name)
    ? `${self}.${member.name}`
    : `${self}[${pen.quote(member.name)}]`;
  const { skipped, open, inMethod } = conditions;
  const absent =
    skipped.length > 1 ? [`${value} == null`] : skipped.map((it) => `${value} === ${it}`);
  const negated = (code: string): string =>
    /^![\w$.]+$/.test(code) ? code.slice(1) : `!${pen.operand(code)}`;
  const condition = (fn: Value): string => conditionText(pen, fn, self, value);
  const guards = [...absent, ...open.map((it) => negated(condition(it)))].map(
    (it) => `if (${it}) return;`,
  );

  const statement = (check: Check): string[] => {
    const lines: string[] = [];
    const context = pen.object({
      object: 'this',
      property: pen.quote(member.name),
      value,
      constraints: `[${check.custom || check.message ? check.args.map((it) => pen.value(it)).join(', ') : ''}]`,
      targetName: 'this.constructor.name',
    });
    const test = check.each
      ? `[${value}].flat().every(${pen.arrow('item')} ${passes(pen, check, 'item', context)})`
      : passes(pen, check, value, context);
    const words = wordsOf(pen, check, subject, { value, context }) ?? plainWords(pen, check);
    const details = pen.object({ member: pen.quote(member.name), rule: pen.quote(ruleOf(check)) });
    const fails =
      (check.when ? `${pen.operand(condition(check.when))} && !` : '!') +
      layOut(test, file, indent, 8);
    const error = layOut(
      `new ${pen.library('RuleError')}(${words}, ${details})`,
      file,
      indent + step,
      7,
    );
    lines.push(`if (${fails}) {`, `${step}throw ${error};`, '}');
    return lines;
  };
  // The decorators ran from the bottom up, and are read from the top down.
  return [...guards, ...[...inMethod].reverse().flatMap(statement)];
}

function conditionText(pen: Pen, condition: Value, self: string, value: string): string {
  const fn = unnamed(condition);
  const [first, second] = fn?.node.parameters.map((it) => it.name) ?? [];
  const isSimple =
    fn && !ts.isBlock(fn.node.body!) && [first, second].every((it) => !it || ts.isIdentifier(it));
  if (!fn || !isSimple) {
    const count = condition.kind === 'function' ? condition.node.parameters.length : 2;
    return `${pen.operand(functionText(pen, condition, 'Condition'))}(${[self, value].slice(0, count).join(', ')})`;
  }
  const swaps = new Map<ts.Node, string>([
    ...usesOfName(pen, fn, first).map((it) => [it, self] as const),
    ...usesOfName(pen, fn, second).map((it) => [it, value] as const),
  ]);
  return pen.copy(bare(fn.node.body as ts.Expression), fn.scope, swaps);
}
