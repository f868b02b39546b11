import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** One decorator of class-validator. */
export interface ValidatorRule {
  /** `customValidation` for most, else such as `nestedValidation` or `conditionalValidation`. */
  readonly type: string;
  /** Such as `isUrl`. */
  readonly name?: string;
  readonly propertyName: string;
}

export interface ValidatorStorage {
  /** Each class's own rules. Before version 0.14 it is one list. */
  readonly validationMetadatas: ReadonlyMap<unknown, readonly ValidatorRule[]> | readonly unknown[];
  getTargetValidationMetadatas(
    type: unknown,
    schema: string,
    always: boolean,
    strictGroups: boolean,
  ): ValidatorRule[];
}

/** One decorator of class-transformer. On a class, it has no `propertyName`. */
export interface TransformerRule {
  readonly propertyName?: string;
  readonly typeFunction?: (help?: object) => unknown;
  readonly options?: {
    readonly name?: string;
    readonly groups?: readonly string[];
    readonly since?: number;
    readonly until?: number;
    readonly toClassOnly?: boolean;
    readonly toPlainOnly?: boolean;
    readonly discriminator?: { readonly subTypes: readonly { readonly value: unknown }[] };
  };
}

type ByMember<T> = ReadonlyMap<unknown, ReadonlyMap<string | undefined, T>>;

/** Each class's own declarations. */
export interface TransformerStorage {
  readonly _typeMetadatas: ByMember<TransformerRule>;
  readonly _transformMetadatas: ByMember<readonly TransformerRule[]>;
  readonly _exposeMetadatas: ByMember<TransformerRule>;
  readonly _excludeMetadatas: ByMember<TransformerRule>;
}

/** An installed copy of a library that the application has loaded. */
export interface LoadedCopy {
  /** What importing it gives. */
  readonly exports: Readonly<Record<string, unknown>>;
  /** Undefined if its package.json cannot be read. */
  readonly version: string | undefined;
}

export interface TransformerCopy extends LoadedCopy {
  readonly storage: TransformerStorage;
}

/**
 * The storage of class-validator, if it has been used. All copies share it through a global, so it
 * is found in a bundle too.
 */
export function validatorStorage(): ValidatorStorage | undefined {
  return (globalThis as { classValidatorMetadataStorage?: ValidatorStorage })
    .classValidatorMetadataStorage;
}

/** The loaded copies of class-validator. One that is inside a bundle cannot be seen. */
export function validatorCopies(): LoadedCopy[] {
  return foldersOf('class-validator').map(copyIn);
}

/**
 * The loaded copies of class-transformer, each with a storage of its own. It exports none, so one
 * that is inside a bundle cannot be seen, nor one from before version 0.4.
 */
export function transformerCopies(): TransformerCopy[] {
  return foldersOf('class-transformer').flatMap((folder) => {
    const storage = loadedModules()[join(folder, 'cjs', 'storage.js')]?.exports
      ?.defaultMetadataStorage as TransformerStorage | undefined;
    return storage?._typeMetadatas ? [{ ...copyIn(folder), storage }] : [];
  });
}

/**
 * Both libraries are CommonJS to Node, so they are here also where an ES module imported them. Every
 * `require` has the same cache, whatever its path, and under jest it is that of the test.
 */
export function loadedModules(): NodeJS.Dict<NodeJS.Module> {
  return createRequire(process.execPath).cache;
}

function foldersOf(library: string): string[] {
  // The folder of an npm alias, such as `class-validator-0.14`, counts too.
  const entry = new RegExp(`/${library}(-v?[\\d.]+)?/cjs/index\\.js$`);
  return Object.keys(loadedModules())
    .filter((file) => entry.test(file.replaceAll('\\', '/')))
    .map((file) => join(file, '..', '..'));
}

function copyIn(folder: string): LoadedCopy {
  const exports = loadedModules()[join(folder, 'cjs', 'index.js')]?.exports;
  try {
    const { version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    return { exports, version };
  } catch {
    // A deployment may keep only the files that were required.
    return { exports, version: undefined };
  }
}
