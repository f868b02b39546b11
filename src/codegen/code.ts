/** A piece of JavaScript, with the values that stand between its parts. */
export class Code {
  constructor(
    readonly parts: readonly string[],
    readonly values: readonly unknown[],
  ) {}
}

/**
 * The only way to write generated code. An interpolated string becomes a quoted literal, so no key
 * can turn into code. Other `Code` is spliced in, and any other value is passed by reference.
 */
export function js(parts: TemplateStringsArray, ...values: unknown[]): Code {
  return new Code(parts, values);
}

export const NOTHING = js``;

export function join(pieces: readonly Code[], separator = NOTHING): Code {
  const values = pieces.flatMap((piece, index) => (index ? [separator, piece] : [piece]));
  return new Code(Array<string>(values.length + 1).fill(''), values);
}

/** The `index`th local variable. */
export function local(index: number): Code {
  return new Code([`v${index}`], []);
}

/** The source text, in which `$0`, `$1` and so on name the entries of `scope`. */
export function render(code: Code, scope: Map<unknown, string>): string {
  let text = code.parts[0];
  for (let index = 0; index < code.values.length; index++) {
    text += renderValue(code.values[index], scope) + code.parts[index + 1];
  }
  return text;
}

function renderValue(value: unknown, scope: Map<unknown, string>): string {
  if (value instanceof Code) return render(value, scope);
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'number' || typeof value === 'boolean' || value == null) {
    return String(value);
  }
  if (!scope.has(value)) scope.set(value, `$${scope.size}`);
  return scope.get(value) as string;
}
