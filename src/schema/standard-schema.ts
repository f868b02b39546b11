import type { Infer, TypeLike } from '../declarations/type';
import { type Issue, withRule } from '../errors/issue';
import { inContext } from '../serializer/call-context';
import { callIn } from '../serializer/call-options';
import { defaultSerializer } from '../serializer/functions';
import { type Serializer, engineOf } from '../serializer/serializer';
import type { SchemaDirection } from './context';
import { issuesOf } from './input-issues';
import { toJsonSchema } from './json-schema';
import type { JsonSchema, JsonSchemaTarget } from './targets';

// The types are spelled out, so that users need not install the specification's package.

interface StandardOptions {
  /** Takes `view` or `views`, and `context`. */
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

type StandardIssue = Pick<Issue, 'rule' | 'params'> & {
  readonly message: string;
  /** The place, in wire names. */
  readonly path: readonly (string | number)[];
};

type StandardResult<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly StandardIssue[] };

type Converter = (options: StandardOptions & { readonly target: string }) => JsonSchema;

/** Form libraries ask that the input be the form's own type, which `unknown` is not. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the one `any` of the API
type AnyInput = any;

/** A Standard Schema and a Standard JSON Schema, version 1, that reads `Input` as `T`. */
export interface StandardSchema<T, Input = AnyInput> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    /** Reads parsed data as `fromPlain` does. It never returns a promise. */
    readonly validate: (value: unknown, options?: StandardOptions) => StandardResult<T>;
    readonly jsonSchema: { readonly input: Converter; readonly output: Converter };
    /** Carries both types for the compiler. It does not exist at run time. */
    readonly types?: { readonly input: Input; readonly output: T } | undefined;
  };
}

/**
 * Wraps a type for any library that takes a Standard Schema. Valid data comes out as instances.
 * `Input` tells that library what callers send. It is not compared with the type.
 *
 * @example
 * ```ts
 * const schema = toStandardSchema(User);
 * const withInput = toStandardSchema<typeof User, { name: string }>(User);
 * ```
 */
export function toStandardSchema<T extends TypeLike, Input = AnyInput>(
  type: T,
  serializer: Serializer = defaultSerializer(),
): StandardSchema<Infer<T>, Input> {
  // Refuses a wrong argument now. The type waits for its first use, as its classes may load later.
  engineOf(serializer);
  const converter =
    (direction: SchemaDirection): Converter =>
    (options) => {
      const { view, views } = callIn(options?.libraryOptions ?? {}) ?? {};
      return toJsonSchema(type, {
        serializer,
        direction,
        view,
        views,
        target: options?.target as JsonSchemaTarget,
      });
    };
  return {
    '~standard': {
      version: 1,
      vendor: 'classwire',
      validate(data, options) {
        const call = callIn(options?.libraryOptions ?? {});
        try {
          return { value: serializer.fromPlain(data, type, call) };
        } catch (error) {
          const issues = inContext(call?.context, () =>
            issuesOf(error, engineOf(serializer).settings),
          );
          if (!issues) throw error;
          return {
            issues: issues.map((it) => withRule({ message: it.message, path: it.segments }, it)),
          };
        }
      },
      jsonSchema: { input: converter('input'), output: converter('output') },
    },
  };
}
