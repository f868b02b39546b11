import ts from 'typescript';
import { hasModifier } from '../../tooling/modifiers';
import { FileNames } from '../../tooling/file-names';
import { importEdits } from '../../tooling/import-edits';
import { insert } from '../../tooling/text-edits';
import { holdsFunction, modelOf } from '../models/classes';
import { keyOf } from '../models/declarations';
import { type Finding, type Subject, defineRule, nodesOf } from '../rule';

const { Static, Ambient, Abstract, NonPublicAccessibilityModifier } = ts.ModifierFlags;

function check({ program, file }: Subject): Finding[] {
  const names = new FileNames(program, file);
  return nodesOf(file, ts.isClassLike).flatMap((node) => {
    const { isMapped, mapsAllFields, members } = modelOf(program, node);
    if (!isMapped || mapsAllFields) return [];
    const usesDecorators = ![...members.values()].flat().some((it) => it.entry);
    return node.members.filter(ts.isPropertyDeclaration).flatMap((field): Finding[] => {
      const member = keyOf(field);
      if (
        member === undefined ||
        members.has(member) ||
        ts.isPrivateIdentifier(field.name) ||
        hasModifier(field, Static | Ambient | Abstract | NonPublicAccessibilityModifier) ||
        holdsFunction(program.getTypeChecker(), field)
      ) {
        return [];
      }
      const data = { member };
      if (!usesDecorators) return [{ node: field.name, messageId: 'unlisted', data }];
      const suggestions = ['JsonProperty', 'JsonIgnore'].map((name) => {
        const { text, needs } = names.library(name, field);
        const edit = insert(field.getStart(), `@${text}() `);
        return { messageId: 'add', data: { name }, fix: [...importEdits(names, needs), edit] };
      });
      return [{ node: field.name, messageId: 'undecorated', data, suggestions }];
    });
  });
}

export const decoratedFields = defineRule(
  {
    docs: { description: 'Require each public field of a mapped class to be mapped or ignored' },
    hasSuggestions: true,
    messages: {
      undecorated:
        '{{member}} has no decorator, so it is neither read nor written. Add @JsonProperty(), or @JsonIgnore if that is meant',
      unlisted:
        '{{member}} is not in defineModel, so it is neither read nor written. List it, with { ignore: true } if that is meant',
      add: 'Add @{{name}}()',
    },
  },
  check,
);
