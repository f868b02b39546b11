import ts from 'typescript';
import { insert, replace } from '../../tooling/text-edits';
import { type Value, is } from '../evaluation/values';
import { Obstacle, at } from '../obstacles';
import { mayBeOn } from '../reading/application';
import { type Base, type OldClass, classesIn } from '../reading/classes';
import { type Member, classOf, isUpload } from '../reading/members';
import { variantsOf } from '../reading/nesting';
import { NO_RULES, type Rules } from '../reading/rules';
import { accepts, conditionsOf } from './conditions';
import type { Draft } from './draft';
import { hookBody, hookName } from './hooks';
import { indentAt, layOut, removal, stepOf } from './layout';
import type { Task, Typed } from './member-type';
import { decoratorsFor, redecorate } from './members';
import { Pen } from './pen';
import { isNeverRead, visibilityOf } from './visibility';

/** Rewrites classes, each after those that it takes members from. */
export class ClassWriter {
  private readonly types = new Map<ts.Node, Typed | undefined>();
  /** The members whose `@JsonComplete` method a class has, or inherits. */
  private readonly hooks = new Map<OldClass, Set<string>>();

  constructor(private readonly draft: Draft) {}

  write(type: OldClass): void {
    if (this.hooks.has(type)) return;
    const { survey } = this.draft;
    const inherited = type.base?.kind === 'class' ? this.hooks.get(type.base.of) : undefined;
    this.hooks.set(type, new Set(inherited));
    const pen = new Pen(this.draft, type.node, type.name);
    const members = survey.members.of(type).filter((it) => !isUpload(it));
    const isNever = isNeverRead(survey, type);
    if (isNever && members.some((it) => classOf(it) === type.node && it.rules.checks.length)) {
      pen.note('neverRead');
    }
    if (survey.queries.has(type)) pen.note('query');
    const methods = members.flatMap((it) => at(it.node, () => this.member(type, it, isNever)));
    if (type.base) this.heritage(pen, type.base);
    this.options(pen, type, isNever);
    if (!methods.length) return;
    this.draft.reshaped.add(type.node);
    const { file } = pen.file;
    const end = file.text.slice(0, type.node.end - 1).trimEnd().length;
    for (const [index, { text, owner }] of methods.entries()) {
      pen.file.edit(insert(end, (index || type.node.members.length ? '\n\n' : '\n') + text), owner);
    }
    if (!file.text.slice(end, type.node.end).includes('\n')) {
      pen.file.edit({
        start: end,
        end: type.node.end,
        text: `\n${indentAt(file, type.node.getStart())}}`,
      });
    }
  }

  /** Rewrites a member that the class declares, and gives the method that it needs, if any. */
  private member(
    type: OldClass,
    original: Member,
    isNever: boolean,
  ): { text: string; owner: ts.Node }[] {
    const { survey } = this.draft;
    const isOwn = classOf(original) === type.node;
    const visibility = visibilityOf(survey, type, original);
    const pen = new Pen(
      this.draft,
      isOwn ? original.node : type.node,
      `${type.name}.${original.name}`,
    );
    if (ts.isAccessor(original.node) && !original.decorators.length) {
      if (isOwn && ts.isSetAccessor(original.node)) pen.note('setter');
      return [];
    }
    const isChecked = visibility.reads && !isNever;
    const member = isChecked ? original : { ...original, rules: forWriting(original.rules) };
    const subject = { property: member.name, targetName: type.name };
    const conditions = conditionsOf(pen, member, subject);
    const task: Task = { pen, type, member, conditions, subject, ...visibility, isChecked };
    this.checkInherited(type, original, isOwn);
    if (isOwn) {
      const base = original.replaces && this.types.get(original.replaces.node);
      const wasPartial = original.replaces?.isPartial;
      const { texts, typed } = decoratorsFor(
        task,
        visibility,
        wasPartial && base ? { ...base, optional: true } : base,
      );
      this.types.set(member.node, typed);
      redecorate(pen, member, texts);
    } else if (member.isPartial && type.base?.kind !== 'class') {
      if (
        isChecked &&
        !this.types.get(member.node)?.nullable &&
        accepts(pen, member, conditions, null)
      ) {
        this.draft.note('partialNull', type.node, type.name);
      }
      if ((member.node as ts.PropertyDeclaration).initializer) pen.note('partialDefault');
    }

    const hooks = this.hooks.get(type)!;
    const overrides = hooks.has(member.name);
    const isNeeded = isOwn
      ? overrides || conditions.inMethod.length
      : !overrides && conditions.inMethod.length;
    if (!isNeeded) return [];
    hooks.add(member.name);
    const name = hookName(member.name);
    if (pen.evaluator.names.checker.getTypeAtLocation(type.node).getProperty(name)) {
      throw new Obstacle(`its rules need a method ${name}, and that name is taken`);
    }
    const { file } = pen.file;
    const step = stepOf(file);
    const indent = indentAt(file, type.node.getStart()) + step;
    const body = conditions.inMethod.length
      ? hookBody(pen, member, conditions, subject, indent + step)
      : ['// The rules of the base class do not hold here.'];
    const mark = this.draft.needs(type.node, 'optional') ? '?' : '';
    const lines = [
      `@${pen.library('JsonComplete')}`,
      `${overrides ? 'override ' : ''}${name}${mark}(): void {`,
      ...body.map((it) => step + it),
      '}',
    ];
    return [{ text: lines.map((it) => indent + it).join('\n'), owner: pen.place }];
  }

  /** A class must get from its base what the base's new declaration gives it. */
  private checkInherited(type: OldClass, member: Member, isOwn: boolean): void {
    const { survey } = this.draft;
    const source = isOwn ? member.replaces : member;
    const home = source && survey.classes.get(classOf(source));
    const there = home && survey.members.of(home).find((it) => it.name === member.name);
    if (!home || !there) return;
    const [here, above] = [visibilityOf(survey, type, member), visibilityOf(survey, home, there)];
    const isLifted =
      above.reads !== above.writes &&
      ((here.reads && !above.reads) || (here.writes && !above.writes));
    const isRead = survey.isRequest(type) || survey.readDirectly.has(type);
    const differs =
      here.writes !== above.writes || (here.reads !== above.reads && (isRead || here.reads));
    if (isOwn ? isLifted : differs) {
      throw new Obstacle(`it does not hide ${member.name} as ${home.name} does`, type.node);
    }
    if (!isOwn && signature(member.rules) !== signature(there.rules)) {
      throw new Obstacle(
        `class-validator holds its ${member.name} to the rules of several base classes at once`,
        type.node,
      );
    }
  }

  private heritage(pen: Pen, base: Base): void {
    if (base.kind === 'class') return;
    const { node, kind, sources } = base;
    this.draft.reshaped.add(pen.place);
    const name = pen.library(`${kind}Of`);
    // It takes two classes, so more become a chain.
    const depth = kind === 'Intersection' ? sources.length - 1 : 1;
    if (!depth) throw new Obstacle('its IntersectionType has one class', node);
    pen.file.edit(replace(node.expression, Array<string>(depth).fill(name).join('(')), pen.place);
    for (const it of depth > 1 ? node.arguments.slice(1, -1) : []) {
      pen.file.edit(insert(it.end, ')'), pen.place);
    }
    if (kind === 'Partial' && node.arguments[1]) {
      pen.file.edit(
        { start: node.arguments[0].end, end: node.arguments[1].end, text: '' },
        pen.place,
      );
    }
    for (const it of sources) this.heritage(pen, it);
  }

  private options(pen: Pen, type: OldClass, isNever: boolean): void {
    const { survey } = this.draft;
    for (const { node } of survey.members.decorators(type.node, '')) {
      pen.file.edit(removal(node), type.node);
    }
    const isChecked = (it: OldClass): boolean =>
      survey.isRequest(it) || survey.members.of(it).some(({ rules }) => rules.isListed);
    const forbids = mayBeOn(survey.pipe.whitelist) && mayBeOn(survey.pipe.forbidNonWhitelisted);
    const inherits = classesIn(type.base).some(
      (it) => survey.classes.has(it.node) && isChecked(it),
    );
    const { key, tag } = this.tagOf(type);
    const options = {
      discriminator: key && pen.value(key),
      tag: tag && pen.value(tag),
      unknownKeys:
        forbids && !isNever && !inherits && isChecked(type) ? pen.quote('error') : undefined,
    };
    if (Object.values(options).every((it) => it === undefined)) return;
    const { file } = pen.file;
    const start = type.node.getStart();
    const indent = indentAt(file, start);
    const text = layOut(`${pen.library('JsonObject')}(${pen.object(options)})`, file, indent);
    pen.file.edit(insert(start, `@${text}\n${indent}`), type.node);
  }

  /** The tag that a discriminator anywhere gives the class. */
  private tagOf(type: OldClass): { key?: Value; tag?: Value } {
    const { classes, members, evaluator } = this.draft.survey;
    const found = [...classes.values()]
      .filter((it) => !it.obstacle)
      .flatMap((it) => members.of(it))
      .flatMap((it) => variantsOf(it, evaluator) ?? [])
      .flatMap(({ key, classes }) =>
        classes.filter((it) => it.declaration === type.node).map(({ tag }) => ({ key, tag })),
      );
    const isSame = (a: Value, b: Value): boolean =>
      a === b || (b.kind === 'constant' && is(a, b.value));
    if (found.some((it) => !isSame(it.key, found[0].key) || !isSame(it.tag, found[0].tag))) {
      throw new Obstacle('discriminators give it different tags');
    }
    return found[0] ?? {};
  }
}

/** The rules of a member that is never read: validators did not look at what was sent. */
function forWriting(rules: Rules): Rules {
  const { type, expose, exclude, swagger, isUndocumented, transforms } = rules;
  return { ...NO_RULES, type, expose, exclude, swagger, isUndocumented, transforms };
}

function signature({ checks }: Rules): string {
  const texts = checks.map(
    ({ name, args }) => name + args.map((it) => it.source?.node.getText()).join(),
  );
  return [...new Set(texts)].sort().join();
}
