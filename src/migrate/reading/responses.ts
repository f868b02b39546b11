import ts from 'typescript';
import type { Given } from './application';
import { type OldClass, heirsOf } from './classes';
import { itemsOf } from './direct-calls';
import type { Survey } from './survey';

/** The old class that a handler returns, alone or in a list. */
export function resultOf(survey: Survey, handler: ts.Node): { type?: OldClass; isList?: boolean } {
  const { checker } = survey.evaluator.names;
  const returned =
    ts.isMethodDeclaration(handler) &&
    checker.getSignatureFromDeclaration(handler)?.getReturnType();
  if (!returned) return {};
  const { types, isList } = itemsOf(returned, checker);
  const isKnown = types.every(
    (it) => it.flags & ts.TypeFlags.Object && it.getSymbol()?.name !== 'Observable',
  );
  const type =
    types.length === 1
      ? survey.classes.get(types[0].getSymbol()?.valueDeclaration as ts.Node)
      : undefined;
  return isKnown ? { type, isList } : {};
}

/** Whether compat's interceptor will write the responses, and no subclass that may choose other groups. */
export function passesGroups({ mentions }: Survey): boolean {
  const uses = mentions.filter((it) => it.name === 'ClassSerializerInterceptor');
  return uses.length > 0 && !uses.some((it) => ts.isExpressionWithTypeArguments(it.node.parent));
}

/** Whether a controller has a `@SerializeOptions` with groups, which that of a handler overrules. */
function hasControllerGroups({ occasions }: Survey): boolean {
  return occasions.some(
    ({ node, options }) =>
      ts.isDecorator(node.parent.parent) &&
      ts.isClassDeclaration(node.parent.parent.parent) &&
      (!options || options.groups),
  );
}

/** The class that `@JsonResponse` can name in the place of a `@SerializeOptions`. */
export function responseOf(
  survey: Survey,
  call: ts.Node,
  options: Given,
): { type: OldClass; isList: boolean } | undefined {
  const { type: returned, isList } = resultOf(survey, call.parent.parent);
  if (!options || isList === undefined) return undefined;
  // Without views of its own, the route would get the controller's groups.
  if (!options.groups && hasControllerGroups(survey)) return undefined;
  if (!options.type) {
    // A class that stays needs the groups, and only the members of the named class would be sent.
    const isWhole =
      returned &&
      !returned.node.typeParameters &&
      !heirsOf(returned).length &&
      [...survey.within([returned])].every((it) => !it.obstacle);
    return isWhole && options.groups ? { type: returned, isList } : undefined;
  }
  const type =
    options.type.source &&
    survey.classes.get(survey.evaluator.names.declarationOf(options.type.source.node)!);
  // Nest read a plain result into the class first, which ran its transforms and took its wire names.
  const isPlain = (it: OldClass): boolean =>
    !it.obstacle &&
    survey.members.of(it).every(({ rules }) => !rules.transforms.length && !rules.expose?.name);
  return type && [...survey.within([type])].every(isPlain) ? { type, isList } : undefined;
}
