import type { ESLint, Linter, Rule } from 'eslint';
import { creatorKeys } from './rules/creator-keys';
import { decoratedFields } from './rules/decorated-fields';
import { exactTypes } from './rules/exact-types';
import { noHiddenLeaks } from './rules/no-hidden-leaks';

/** The plugin's name, as ESLint asks for it. */
export const meta: {
  /** The package. */
  name: string;
  /** The prefix of its rules. */
  namespace: string;
} = {
  name: 'classwire',
  namespace: 'classwire',
};

/** The rules, by their names after `classwire/`. Each needs type information. */
export const rules = {
  'exact-types': exactTypes,
  'decorated-fields': decoratedFields,
  'creator-keys': creatorKeys,
  'no-hidden-leaks': noHiddenLeaks,
  // typescript-eslint and ESLint each have their own types for a rule.
} as unknown as Record<string, Rule.RuleModule>;

const plugins: Record<string, ESLint.Plugin> = {};

/** Flat configs. */
export const configs: {
  /** Turns on every rule for TypeScript files. */
  recommended: Linter.Config;
} = {
  recommended: {
    name: 'classwire/recommended',
    files: ['**/*.ts', '**/*.tsx', '**/*.mts', '**/*.cts'],
    plugins,
    rules: Object.fromEntries(Object.keys(rules).map((name) => [`classwire/${name}`, 'error'])),
  },
};

/** The ESLint plugin. */
const plugin: {
  /** Its name. */
  meta: typeof meta;
  /** Its rules. */
  rules: typeof rules;
  /** Its flat configs. */
  configs: typeof configs;
} = {
  meta,
  rules,
  configs,
};
plugins.classwire = plugin;

export default plugin;
