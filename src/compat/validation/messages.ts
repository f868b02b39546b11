import type { Declaration, Message, RuleArguments } from './library';

export function argumentsOf(
  { propertyName: property, constraints }: Declaration,
  object: object,
  value: unknown,
): RuleArguments {
  return { targetName: object.constructor?.name, property, object, value, constraints };
}

/**
 * The message with `$constraint1`, `$value`, `$property` and `$target` filled in. Clients have seen
 * the library's results, so its order is kept, and so is the meaning that `$&` has in a replacement.
 */
export function wordMessage(message: Message | undefined, about: RuleArguments): string {
  const template = typeof message === 'string' ? message : undefined;
  let text = (message instanceof Function ? message(about) : template) as string;
  const fill = (token: string, filling: unknown): void => {
    if (text) text = text.replace(new RegExp(`\\$${token}`, 'g'), filling as string);
  };
  if (text && Array.isArray(about.constraints)) {
    about.constraints.forEach((it, index) => fill(`constraint${index + 1}`, textOf(it)));
  }
  if (/^(string|number|boolean)$/.test(typeof about.value)) fill('value', about.value);
  fill('property', about.property);
  fill('target', about.targetName);
  return text;
}

function textOf(constraint: unknown): string {
  if (Array.isArray(constraint)) return constraint.join(', ');
  return `${typeof constraint === 'symbol' ? constraint.description : constraint}`;
}
