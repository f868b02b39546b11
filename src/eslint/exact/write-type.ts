import ts from 'typescript';
import type { Need } from '../../tooling/bindings';
import type { FileNames } from '../../tooling/file-names';
import { type TextEdit, insert, replace } from '../../tooling/text-edits';
import type { Declaration } from '../models/declarations';
import { typeSource } from './verdict';

/** Puts a type into a declaration: in place of its own, or where a person would add one. */
export function writeType(
  names: FileNames,
  declaration: Declaration,
  place: ts.Node,
  type: string,
): { edit: TextEdit; needs: readonly Need[] } {
  const plainly = (edit: TextEdit): { edit: TextEdit; needs: Need[] } => ({ edit, needs: [] });
  const source = typeSource(names.program, declaration);
  if (typeof source === 'object') {
    const key = ts.isShorthandPropertyAssignment(source.parent) ? `${source.getText()}: ` : '';
    return plainly(replace(source, key + type));
  }
  const { decorators, entry, options } = declaration;
  const property = decorators.find((it) => it.name === 'JsonProperty');
  const replaced =
    decorators.find((it) => it.name === 'JsonEnum') ??
    (property && !property.args.length ? property : undefined);
  const object = options.find(ts.isObjectLiteralExpression);
  if (!replaced && object) {
    const [first] = object.properties;
    if (!first) return plainly(replace(object, `{ type: ${type} }`));
    const gap = /\r?\n[ \t]*$/.exec(first.getFullText().slice(0, first.getLeadingTriviaWidth()));
    return plainly(insert(object.properties.pos, `${gap?.[0] ?? ' '}type: ${type},`));
  }
  if (entry) {
    const key = ts.isShorthandPropertyAssignment(entry) ? `${entry.name.text}: ` : '';
    return plainly(replace(options[0], `${key}{ ...${options[0].getText()}, type: ${type} }`));
  }
  if (!replaced && property?.args.length === 1 && !options.length) {
    return plainly(insert(property.args[0].end, `, { type: ${type} }`));
  }
  const { text, needs } = names.library('JsonType', place);
  const added = `@${text}(${type})`;
  if (replaced) return { edit: replace(replaced.node, added), needs };
  const { end } = decorators[decorators.length - 1].node;
  const gap = /^\r?\n[ \t]*/.exec(names.file.text.slice(end))?.[0] ?? ' ';
  return { edit: insert(end, gap + added), needs };
}
