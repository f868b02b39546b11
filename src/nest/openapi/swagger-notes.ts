import { declares } from '../../declarations/mapped-classes';
import { lineage, ownMapping } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { cached } from '../../model/cached';
import type { ClassNotes, MemberNotes, Notes } from '../../schema/notes';
import type { JsonSchema } from '../../schema/targets';
import {
  EXTENSIONS,
  PLUGIN_METADATA,
  PROPERTIES,
  PROPERTY_LIST,
  schemaOptions,
} from './swagger-metadata';

type Options = Record<string, unknown>;

/** The keywords that are only for people. All others would compete with the member's type. */
const REMARK = /^(title|deprecated|externalDocs|x-.+)$/;

function remarksIn(options: object): JsonSchema {
  return Object.fromEntries(Object.entries(options).filter(([key]) => REMARK.test(key)));
}

/** OpenAPI 3.0 has room for one. Swagger takes a list, or named ones with a `value` each. */
function firstOf(examples: unknown): unknown {
  if (Array.isArray(examples)) return examples[0];
  const [first] = Object.values<Options | undefined>(Object(examples));
  return first?.value ?? first;
}

function isFile({ format, items }: Options): boolean {
  return format === 'binary' || (items as Options | undefined)?.format === 'binary';
}

/** What `@ApiSchema`, `@ApiProperty` and Swagger's CLI plugin say about mapped classes. */
export class SwaggerNotes implements Notes {
  private readonly options = new Map<Constructor, Map<string, Options>>();

  constructor(
    private readonly shapeOf: (type: Constructor, key: string) => JsonSchema | undefined,
    readonly ofLent: Notes['ofLent'],
  ) {}

  ofClass(type: Constructor): ClassNotes {
    const { name, description } = schemaOptions(type);
    const files = [...this.optionsOf(type)]
      .filter(([member, options]) => isFile(options) && !declares(type, member))
      .map(([member, options]) => {
        const file = { type: 'string', format: 'binary' };
        const schema = options.isArray || options.items ? { type: 'array', items: file } : file;
        return [options.name ?? member, { ...schema, description: options.description }];
      });
    return {
      name,
      keywords: { description, ...remarksIn(Reflect.getMetadata(EXTENSIONS, type) ?? {}) },
      files: Object.fromEntries(files),
    };
  }

  ofMember(type: Constructor, name: string): MemberNotes {
    const options = this.optionsOf(type).get(name) ?? {};
    return {
      description: options.description as string | undefined,
      example: 'example' in options ? options.example : firstOf(options.examples),
      keywords: remarksIn(options),
      shape: this.shapeOf(type, (options.name as string | undefined) ?? name),
    };
  }

  /** By member. A subclass comes after its base, and a decorator after the plugin. */
  private optionsOf(type: Constructor): Map<string, Options> {
    return cached(this.options, type, () => {
      const merged = new Map<string, Options>();
      const add = (name: string, more?: Options): void =>
        void merged.set(name, { ...merged.get(name), ...more });
      for (const level of lineage(type)) {
        const mapping = ownMapping(level);
        for (const source of mapping?.sources ?? []) {
          for (const [name, it] of this.optionsOf(source)) if (mapping?.keeps(name)) add(name, it);
        }
        const plugin: (() => Record<string, Options>) | undefined = Object.getOwnPropertyDescriptor(
          level,
          PLUGIN_METADATA,
        )?.value;
        for (const [name, it] of Object.entries(plugin?.call(level) ?? {})) add(name, it);
        const listed: string[] = Reflect.getMetadata(PROPERTY_LIST, level.prototype) ?? [];
        for (const name of listed.map((it) => it.slice(':'.length))) {
          add(name, Reflect.getOwnMetadata(PROPERTIES, level.prototype, name));
        }
      }
      return merged;
    });
  }
}
