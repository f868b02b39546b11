import { nameOf } from '../../../declarations/class-options';
import { isClass, lineage, ownMapping } from '../../../declarations/store';
import type { Constructor } from '../../../declarations/type';
import { cached } from '../../../model/cached';
import type { Direction } from '../models';
import {
  type TransformerRule,
  type TransformerStorage,
  type ValidatorRule,
  transformerCopies,
  validatorStorage,
} from './storages';

/** A decorator of class-validator or class-transformer. */
export interface Declaration extends Pick<TransformerRule, 'options' | 'typeFunction'> {
  readonly library: 'class-validator' | 'class-transformer';
  /** Such as `IsUrl` or `Exclude`. */
  readonly decorator: string;
  /** Undefined for one on the class. */
  readonly member: string | undefined;
  /** It stands on a source of `PartialOf` or its kin, which leave it behind. */
  readonly isLeftBehind?: boolean;
}

/** The decorators of class-validator whose rules have no name. */
const UNNAMED: Partial<Record<string, string>> = {
  nestedValidation: 'ValidateNested',
  conditionalValidation: 'ValidateIf',
  promiseValidation: 'ValidatePromise',
  whitelistValidation: 'Allow',
  isDefined: 'IsDefined',
};

/** What the old libraries know of the application's classes. It is empty if neither is loaded. */
export class LegacyDeclarations {
  private readonly storages: TransformerStorage[] = transformerCopies().map((it) => it.storage);
  private readonly known = new WeakMap<Constructor, Declaration[]>();

  /** Those of the class and its ancestors. */
  of(type: Constructor): readonly Declaration[] {
    return cached(this.known, type, () =>
      lineage(type).flatMap((level) => [...this.leftBehind(level), ...this.own(level)]),
    );
  }

  /** The classes that have declarations of their own. */
  classes(): Constructor[] {
    const rules = validatorStorage()?.validationMetadatas ?? [];
    const maps = this.storages.flatMap((it) => [it._excludeMetadatas, it._exposeMetadatas]);
    const all = [...maps, ...(Array.isArray(rules) ? [] : [rules])].flatMap((it) => [...it.keys()]);
    return [...new Set(all)].filter(isClass);
  }

  private own(type: Constructor): Declaration[] {
    const transforms = this.storages.flatMap((storage) =>
      Object.entries({
        Exclude: storage._excludeMetadatas,
        Expose: storage._exposeMetadatas,
        Transform: storage._transformMetadatas,
        Type: storage._typeMetadatas,
      }).flatMap(([decorator, byClass]) =>
        [...(byClass.get(type)?.values() ?? [])]
          .flat()
          .map(({ propertyName: member, options, typeFunction }): Declaration => ({
            library: 'class-transformer',
            decorator,
            member,
            options,
            typeFunction,
          })),
      ),
    );
    return [...ownRules(type).map(fromRule), ...transforms];
  }

  private leftBehind(type: Constructor): Declaration[] {
    const mapping = ownMapping(type);
    return (mapping?.sources ?? [])
      .flatMap((source) => this.of(source))
      .filter(({ member }) => member === undefined || mapping?.keeps(member))
      .map((it) => ({ ...it, isLeftBehind: true }));
  }
}

function ownRules(type: Constructor): readonly ValidatorRule[] {
  const all = validatorStorage()?.validationMetadatas;
  if (Array.isArray(all)) return all.filter((it) => it.target === type);
  return (all as ReadonlyMap<unknown, ValidatorRule[]> | undefined)?.get(type) ?? [];
}

function fromRule({ name, type, propertyName: member }: ValidatorRule): Declaration {
  const decorator = name ? name[0].toUpperCase() + name.slice(1) : (UNNAMED[type] ?? 'Validate');
  return { library: 'class-validator', decorator, member };
}

export function isRule({ library }: Declaration): boolean {
  return library === 'class-validator';
}

export function appliesTo(direction: Direction, declaration: Declaration): boolean {
  if (isRule(declaration)) return direction === 'reads';
  const { toClassOnly = false, toPlainOnly = false } = declaration.options ?? {};
  return toClassOnly === toPlainOnly || (direction === 'reads' ? toClassOnly : toPlainOnly);
}

/** Whether it keeps a member out, always or for some groups or versions. */
export function hides({ decorator, options }: Declaration): boolean {
  const limit = options?.groups?.length || options?.since || options?.until;
  return decorator === 'Exclude' || (decorator === 'Expose' && Boolean(limit));
}

/** Such as `User.name (@IsString, @MinLength), User.hash (@Exclude)`. */
export function listOf(type: Constructor, declarations: readonly Declaration[]): string {
  const byMember = new Map<string | undefined, Set<string>>();
  for (const it of declarations) cached(byMember, it.member, () => new Set()).add(it.decorator);
  return [...byMember]
    .map(([member, names]) => {
      const place = member === undefined ? nameOf(type) : `${nameOf(type)}.${String(member)}`;
      return `${place} (@${[...names].join(', @')})`;
    })
    .join(', ');
}
