import ts from 'typescript';
import { textsIn } from '../evaluation/values';
import { Obstacle } from '../obstacles';
import { mayBeOn } from '../reading/application';
import { type OldClass, classesIn } from '../reading/classes';
import type { Member } from '../reading/members';
import { passesGroups, responseOf } from '../reading/responses';
import { directions } from '../reading/rules';
import { type Survey, exposesOnly } from '../reading/survey';
import { descendants } from '../syntax';

export interface Visibility {
  readonly reads: boolean;
  readonly writes: boolean;
  /** The pipe's whitelist kept it out. */
  readonly isStripped: boolean;
}

/** The directions in which a member crossed. */
export function visibilityOf(survey: Survey, type: OldClass, member: Member): Visibility {
  const { expose, exclude, isListed } = member.rules;
  const crosses = (side: 'reads' | 'writes', action: string): boolean => {
    if (exclude && directions(exclude)[side]) return false;
    const occasions = survey.occasions.filter((it) => it.action === action && it.classes.has(type));
    for (const { options, node } of occasions) {
      const prefixes = textsIn(options?.excludePrefixes);
      if (prefixes.some((it) => member.name.startsWith(it))) {
        throw new Obstacle(`excludePrefixes hides its ${member.name}`, node);
      }
      const hasViews =
        survey.calls.some((it) => it.node === node) ||
        (action === 'write' && passesGroups(survey)) ||
        responseOf(survey, node.parent, options);
      if (expose?.groups && options?.groups && !hasViews) {
        throw new Obstacle(
          `groups show its ${member.name} here, and nothing would pass them on as views`,
          node,
        );
      }
      const other = ['ignoreDecorators', 'targetMaps'].find((it) => mayBeOn(options?.[it]));
      if (other) throw new Obstacle(`it is used with ${other}`, node);
    }
    if (expose && directions(expose)[side]) return true;
    if (survey.members.excludesAll(type)) return false;
    if (ts.isAccessor(member.node)) return side === 'reads' && isListed;
    const unknown = occasions.find((it) => !it.options);
    const usesExpose = survey.members.of(type).some((it) => it.rules.expose);
    if (unknown && usesExpose) {
      throw new Obstacle(
        'it is used with options that show only when the program runs',
        unknown.node,
      );
    }
    const strict = occasions.filter(exposesOnly);
    if (strict.length && strict.length < occasions.length) {
      throw new Obstacle(
        `its ${member.name} has no @Expose, which hides it here but not everywhere`,
        strict[0].node,
      );
    }
    return !strict.length;
  };
  const isRead = crosses('reads', 'read') && !isGetterOnly(member);
  const isChecked = survey.members.of(type).some((it) => it.rules.isListed);
  const isInput = survey.isRequest(type) || (isChecked && !survey.readDirectly.has(type));
  const isStripped = isRead && !isListed && isInput && mayBeOn(survey.pipe.whitelist);
  if (isStripped && survey.readDirectly.has(type)) {
    throw new Obstacle(
      `the pipe strips its ${member.name}, which has no validator, while a direct call reads it`,
      member.node,
    );
  }
  if (!isRead && member.rules.checks.length && survey.isRequest(type)) {
    throw new Obstacle(`it validates ${member.name}, which is not read`, member.node);
  }
  const isInUse = survey.isRequest(type) || survey.readDirectly.has(type);
  if (isRead && !isStripped && isInUse && expose?.name && !directions(expose).reads) {
    throw new Obstacle(`its ${member.name} is read by one name and sent by another`, member.node);
  }
  return { reads: isRead && !isStripped, writes: crosses('writes', 'write'), isStripped };
}

export function isGetterOnly({ node, name }: Member): boolean {
  const isSetter = (it: ts.Node): boolean => ts.isSetAccessor(it) && it.name.getText() === name;
  return ts.isGetAccessor(node) && !(node.parent as ts.ClassDeclaration).members.some(isSetter);
}

/** Whether `new Class()` throws, since its constructor takes an argument apart. */
function needsArguments(type: OldClass): boolean {
  const base = type.base?.kind === 'class' && needsArguments(type.base.of);
  const constructor = type.node.members.filter(ts.isConstructorDeclaration).find((it) => it.body);
  if (!constructor) return base;
  const required = constructor.parameters.filter(
    (it) => !it.questionToken && !it.initializer && !it.dotDotDotToken,
  );
  const isRequired = (it: ts.Node | undefined): boolean =>
    required.some(({ name }) => name.getText() === it?.getText());
  // Only what is sure to run counts: an access at the start of an assignment, or of a condition's body.
  const touches = (it: ts.Node): boolean =>
    (ts.isPropertyAccessExpression(it) && !it.questionDotToken && isRequired(it.expression)) ||
    (base &&
      ts.isCallExpression(it) &&
      it.expression.kind === ts.SyntaxKind.SuperKeyword &&
      isRequired(it.arguments[0]));
  const isGuard = (it: ts.Node): boolean => {
    const test = ts.isIfStatement(it)
      ? it.expression
      : ts.isConditionalExpression(it)
        ? it.condition
        : ts.isBinaryExpression(it) && it.operatorToken.getText() === '&&' && it.left;
    return !!test && descendants(test).some((name) => ts.isIdentifier(name) && isRequired(name));
  };
  const first = descendants(constructor.body!).find((it) => touches(it) || isGuard(it));
  return required.some((it) => !ts.isIdentifier(it.name)) || (!!first && touches(first));
}

/** Whether class-transformer could build neither the class nor any that takes members from it. */
export function isNeverRead(survey: Survey, type: OldClass): boolean {
  const heirs = [...type.kin].filter((it) => classesIn(it.base).includes(type));
  return (
    needsArguments(type) && !survey.isRequest(type) && heirs.every((it) => isNeverRead(survey, it))
  );
}
