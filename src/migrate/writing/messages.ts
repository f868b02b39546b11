import { outcomeOf } from '../evaluation/calls';
import { typeName } from '../evaluation/operators';
import { type Value, constant, objectOf, textOf } from '../evaluation/values';
import type { Check } from '../reading/rules';
import { methodCall, methodOf } from './checks';
import { functionText } from './functions';
import type { Pen } from './pen';

/** The member that a message is about. */
export interface Subject {
  readonly property: string;
  readonly targetName: string;
}

/** The source of the value, and of class-validator's arguments, inside a `@JsonComplete` method. */
export interface AtHand {
  readonly value: string;
  readonly context: string;
}

/** A check's message, or the default one of a custom validator, worked out as far as it can be. */
function messageOf(pen: Pen, check: Check, { property, targetName }: Subject): Value | undefined {
  const message = check.message ?? (check.custom && methodOf(pen, check.custom, 'defaultMessage'));
  if (message?.kind !== 'function') return message;
  const constraints: Value = { kind: 'array', items: [...check.args] };
  const known = { property: constant(property), targetName: constant(targetName), constraints };
  const result = outcomeOf(pen.evaluator, message, [objectOf(known, true)]);
  return result !== 'throws' && result.kind === 'constant' ? constant(result.value) : message;
}

const isText = (pen: Pen, message: Value): boolean =>
  typeName(message, pen.evaluator.names.checker) === 'string';

/** Whether the message needs the value, which only a `@JsonComplete` method has. */
export function needsValue(pen: Pen, check: Check, subject: Subject): boolean {
  const message = messageOf(pen, check, subject);
  if (!message || isText(pen, message)) return !!textOf(message)?.includes('$value');
  return message.kind !== 'function' || message.node.parameters.length > 0;
}

/** The source of a check's own words. It is a function where they must be worked out each time. */
export function wordsOf(
  pen: Pen,
  check: Check,
  subject: Subject,
  atHand?: AtHand,
): string | undefined {
  const message = messageOf(pen, check, subject);
  if (!message) return undefined;
  const text = textOf(message);
  if (text !== undefined && /\$(property|target|value|constraint\d)/.test(text)) {
    return filled(pen, text, check, subject, atHand);
  }
  if (isText(pen, message)) return pen.value(message);
  const args =
    atHand && (message.kind !== 'function' || message.node.parameters.length)
      ? [atHand.context]
      : [];
  const call = check.message
    ? `${pen.operand(functionText(pen, message, 'Message'))}(${args.join()})`
    : methodCall(pen, check.custom!, 'defaultMessage', args);
  const hasToken = message.kind === 'function' && message.node.getText().includes('$property');
  const words = hasToken ? `${call}.replace(/\\$property/g, ${pen.quote(subject.property)})` : call;
  return atHand ? words : `() => ${words}`;
}

/** What is said of a check that has no message, and no equal in classwire. */
export function plainWords(pen: Pen, { name, args, custom }: Check): string {
  const known: Partial<Record<string, string>> = {
    IsNotEmpty: 'expected a value that is not empty',
    IsDefined: 'expected a value',
    IsEmpty: 'expected no value',
    IsIn: 'expected one of the allowed values',
    IsEnum: 'expected one of the allowed values',
    IsNotIn: 'this value is not allowed',
    NotEquals: 'this value is not allowed',
    ArrayUnique: 'expected no item twice',
    MinDate: 'expected a later date',
    MaxDate: 'expected an earlier date',
    IsNotEmptyObject: 'expected an object that is not empty',
  };
  const constants = args.flatMap((it) => (it.kind === 'constant' ? [String(it.value)] : []));
  const rule =
    name[0].toLowerCase() + name.slice(1) + (constants.length ? `(${constants.join(', ')})` : '');
  return pen.quote((!custom && known[name]) || `expected a value that passes ${rule}`);
}

/** A text with class-validator's placeholders filled in. */
function filled(pen: Pen, text: string, check: Check, subject: Subject, atHand?: AtHand): string {
  const shown = (value: Value): string | { code: string } => {
    if (value.kind === 'constant') return String(value.value);
    if (value.kind === 'array' && value.items.every((it) => it.kind === 'constant')) {
      return value.items.map(shown).join(', ');
    }
    const isList = value.kind === 'array' || /^Is(Not)?In$/.test(check.name);
    return {
      code: isList ? `${pen.operand(pen.value(value))}.join(${pen.quote(', ')})` : pen.value(value),
    };
  };
  const parts = text.split(/(\$(?:property|target|value|constraint\d))/).map((part, index) => {
    if (index % 2 === 0) return part;
    if (part === '$property') return subject.property;
    if (part === '$target') return subject.targetName;
    if (part === '$value') return { code: atHand!.value };
    if (part === '$constraint2' && check.name === 'IsEnum') {
      const named = `Object.entries(${pen.value(check.args[0])}).filter(([key]) => isNaN(parseInt(key)))`;
      return { code: `${named}.map(([, it]) => it).join(${pen.quote(', ')})` };
    }
    const value = check.args[Number(part.at(-1)) - 1];
    return value ? shown(value) : part;
  });
  if (parts.every((it) => typeof it === 'string')) return pen.quote(parts.join(''));
  const escaped = (it: string): string =>
    it.replace(/[`\\]|\$(?=\{)/g, '\\$&').replaceAll('\n', '\\n');
  return `\`${parts.map((it) => (typeof it === 'string' ? escaped(it) : `\${${it.code}}`)).join('')}\``;
}

/** One `message` option that gives each case its own words. A case is a condition on the issue. */
export function chooser(
  pen: Pen,
  key: 'rule' | 'code',
  cases: readonly (readonly [string, string | undefined])[],
): string | undefined {
  const worded = cases.filter(([, words]) => words !== undefined);
  if (!worded.length) return undefined;
  if (cases.every(([, words]) => words === worded[0][1])) return worded[0][1];
  const branches = worded.map(
    ([name, words]) => `${key} === ${pen.quote(name)} ? ${words!.replace(/^\(\) => /, '')} : `,
  );
  return `({ ${key} }) => ${branches.join('')}undefined`;
}
