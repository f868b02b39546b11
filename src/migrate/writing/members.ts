import ts from 'typescript';
import { decoratorsOf } from '../../tooling/modifiers';
import { refEdits, emittedNode } from '../../tooling/ref-edits';
import { insert, replace } from '../../tooling/text-edits';
import { Obstacle } from '../obstacles';
import { mayBeOn } from '../reading/application';
import type { Member } from '../reading/members';
import { BUILT_INS } from '../reading/validators';
import { isKindCheck } from './constraints';
import { commentsIn, indentAt, layOut, removal, stepOf } from './layout';
import { type Task, type Typed, holds, memberType } from './member-type';
import { chooser, needsValue, wordsOf } from './messages';
import type { Pen } from './pen';
import { type Visibility, isGetterOnly } from './visibility';

/** What Swagger shows of a mapped class beyond classwire's own description and example. */
const SWAGGER_ONLY = /^(deprecated|title|externalDocs|examples|x-.*)$/;

/** The member's new decorators, each without its `@`. `base` is how the member that it replaces is typed. */
export function decoratorsFor(
  task: Task,
  visibility: Visibility,
  base: Typed | undefined,
): { texts: string[]; typed?: Typed } {
  const { pen, member, reads, writes } = task;
  const { expose, swagger, isUndocumented } = member.rules;
  if (!reads && !writes) return { texts: [pen.library('JsonIgnore')] };
  if (isUndocumented) pen.note('hidden');
  if (visibility.isStripped && mayBeOn(pen.draft.survey.pipe.forbidNonWhitelisted)) {
    pen.note('writeOnlyKey');
  }
  if (visibility.isStripped && (member.node as ts.PropertyDeclaration).initializer) {
    pen.note('strippedDefault');
  }
  const typed = memberType(task);
  if (pen.needs('cast')) pen.note(holds(typed.tree, 'unknown') ? 'openCast' : 'cast');
  const type = pen.type(typed.tree) + (pen.needs('cast') ? ' as never' : '');
  const flag = (key: 'optional' | 'nullable' | 'nullAsAbsent'): string | undefined =>
    typed[key] ? 'true' : base?.[key] ? 'false' : undefined;
  const groups = expose?.groups;
  const options = {
    name: expose?.name && pen.value(expose.name),
    type,
    optional: flag('optional'),
    nullable: flag('nullable'),
    nullAsAbsent: flag('nullAsAbsent'),
    views:
      groups && (groups.kind !== 'array' || groups.items.length) ? pen.value(groups) : undefined,
    message: reads ? messageFor(task, typed) : undefined,
    description: swagger?.description && pen.value(swagger.description),
    example: swagger?.example && pen.value(swagger.example),
  };
  const isShort = Object.values(options).filter((it) => it !== undefined).length === 1;
  const texts = [
    isShort
      ? `${pen.library('JsonType')}(${type})`
      : `${pen.library('JsonProperty')}(${pen.object(options)})`,
  ];
  if (!writes || (!reads && !isGetterOnly(member))) {
    texts.push(`${pen.library('JsonIgnore')}(${pen.quote(reads ? 'serialize' : 'deserialize')})`);
  }
  const extras = Object.entries(swagger ?? {}).filter(([key]) => SWAGGER_ONLY.test(key));
  if (extras.length) {
    const kept = pen.object(Object.fromEntries(extras.map(([key, it]) => [key, pen.value(it!)])));
    texts.push(`${pen.external('@nestjs/swagger', 'ApiProperty')}(${kept})`);
  }
  return { texts, typed };
}

/** The words for a value that is missing or of the wrong type. Every validator spoke of those. */
function messageFor({ pen, member, conditions, subject }: Task, typed: Typed): string | undefined {
  const all = [...conditions.inType].reverse().filter((it) => it.message);
  const usable = all.filter((it) => !needsValue(pen, it, subject));
  if (
    usable.length < all.length ||
    all.some((it) => it.each && (isKindCheck(it) || /^Is(In|Enum)$/.test(it.name)))
  ) {
    pen.note('message');
  }
  const pick = (pattern: RegExp, orAny = true): string | undefined => {
    const check =
      usable.find((it) => pattern.test(it.name) && !it.each) ??
      (orAny ? usable.find((it) => !it.custom && BUILT_INS.get(it.name)!.kind) : undefined);
    return check && wordsOf(pen, check, subject);
  };
  const cases: [string, string | undefined][] = [
    ['type', pick(/^Is(String|Boolean|Int|Number|Date|Array|Object|In|Enum)$/)],
  ];
  if (!typed.optional) cases.unshift(['missing', pick(/^Is(NotEmpty|Defined)$/)]);
  if (member.rules.checks.some((it) => /^(Is(In|Enum|Int|Date)|Equals)$/.test(it.name))) {
    cases.push(['value', pick(/^(Is(In|Enum|Int|Date)|Equals)$/, false)]);
  }
  // A constraint without a message must not get that of another validator.
  if (conditions.inType.some((it) => !it.message && !isKindCheck(it))) {
    cases.push(['constraint', undefined]);
  }
  return chooser(pen, 'code', cases);
}

/** Puts the new decorators in the place of the old ones. Other decorators and all comments stay. */
export function redecorate(pen: Pen, { node, decorators }: Member, texts: readonly string[]): void {
  if (ts.isParameter(node)) return moveToField(pen, node, texts);
  const { file } = pen.file;
  const start = (decorators[0]?.node ?? node).getStart();
  const indent = indentAt(file, start);
  const foreign = decorators
    .flatMap((it) => [...it.uses].reverse())
    .filter((it) => it.library === 'foreign');
  const all = [...foreign.map((it) => pen.value(it.args[0])), ...texts].map(
    (it) => `@${layOut(it, file, indent)}`,
  );
  const comments = decorators
    .flatMap((it) => commentsIn(it.node))
    .filter((it) => !all.some((text) => text.includes(it.split('\n')[0].trim())));
  const lines = [...comments, ...all].join(`\n${indent}`);
  if (decorators.length) {
    const [first, ...rest] = decorators.map((it) => it.node);
    pen.file.edit(replace(first, lines), node);
    for (const it of rest) pen.file.edit(removal(it), node);
  } else {
    pen.file.edit(insert(start, `${lines}\n${indent}`), node);
  }
  if (decoratorsOf(node).length) return;
  // A first decorator makes the compiler emit the member's type.
  const emitted = pen.needs('ref') && emittedNode(pen.draft.survey.program, node);
  if (emitted) {
    pen.file.edit(
      replace(emitted, `${pen.file.library('Ref', node, 'type')}<${emitted.getText()}>`),
      node,
    );
  } else {
    const { edits, needs } = refEdits(pen.file.names, node);
    pen.file.needs.push(...needs);
    for (const it of edits) pen.file.edit(it, node);
  }
}

/** A parameter takes no decorator of classwire, so its property becomes a field. */
function moveToField(pen: Pen, node: ts.ParameterDeclaration, texts: readonly string[]): void {
  if (decoratorsOf(node).length) {
    throw new Obstacle('a parameter of its constructor has a decorator');
  }
  const { file } = pen.file;
  const constructor = node.parent as ts.ConstructorDeclaration;
  const body = constructor.body!;
  const indent = indentAt(file, constructor.getStart());
  const name = node.name.getText();
  const modifiers = ts
    .getModifiers(node)!
    .map((it) => `${it.getText()} `)
    .join('');
  const { checker } = pen.evaluator.names;
  const written = node.type?.getText() ?? checker.typeToString(checker.getTypeAtLocation(node));
  const type = pen.needs('ref') ? `${pen.file.library('Ref', node, 'type')}<${written}>` : written;
  const lines = [
    ...texts.map((it) => `@${layOut(it, file, indent)}`),
    `${modifiers}${name}${node.questionToken ? '?' : ''}: ${type};`,
  ];
  const comment = ts.getLeadingCommentRanges(file.text, constructor.pos)?.[0];
  pen.file.edit(
    insert(comment?.pos ?? constructor.getStart(), `${lines.join(`\n${indent}`)}\n\n${indent}`),
    node,
  );
  pen.file.edit({ start: node.getStart(), end: node.name.getStart(), text: '' }, node);
  const call = body.statements.find((it) => /^super\(/.test(it.getText()));
  pen.file.edit(
    insert(call?.end ?? body.getStart() + 1, `\n${indent}${stepOf(file)}this.${name} = ${name};`),
    node,
  );
  if (!body.getText().includes('\n')) {
    pen.file.edit({ start: body.end - 1, end: body.end, text: `\n${indent}}` }, node);
  }
}
