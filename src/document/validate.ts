import { withinStack } from '../errors/depth';
import { DefinitionError, TypeMismatchError } from '../errors/errors';
import { type Issue, type IssueCode, type Segment, createIssue } from '../errors/issue';
import { duplicate } from './copy';
import { follow } from './paths';
import { type Place, segmentsOf } from './place';
import { parsePointer } from './pointer';
import { synchronous } from './synchronous';

interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

type StandardResult<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly StandardIssue[] };

/** The part of a Standard Schema that is used. */
interface StandardSchema<T> {
  readonly '~standard': {
    readonly validate: (value: unknown) => StandardResult<T> | Promise<StandardResult<T>>;
  };
}

interface AjvError {
  readonly instancePath: string;
  readonly keyword: string;
  readonly params: { readonly missingProperty?: string; readonly additionalProperty?: string };
  readonly message?: string;
}

/** The part of a function compiled by Ajv that is used. */
interface AjvFunction<T> {
  (data: unknown): data is T;
  errors?: readonly AjvError[] | null;
}

/** A Standard Schema (Zod, Valibot, ArkType), or a function compiled by Ajv. */
export type Validator<T = unknown> = StandardSchema<T> | AjvFunction<T>;

const AJV_CODES = new Map<string, IssueCode>([
  ['type', 'type'],
  ['required', 'missing'],
  ['additionalProperties', 'unknown_key'],
  ['enum', 'value'],
  ['const', 'value'],
]);

const IS_ASYNCHRONOUS = 'The validator is asynchronous. Await it yourself, on toJSON()';

/** The steps are followed in the data, which tells an index from a key made of digits. */
function issueAt(start: Place, steps: Segment[], code: IssueCode, message: string): Issue {
  const { place, rest } = follow(start, steps);
  return createIssue([...segmentsOf(place), ...rest], code, message);
}

function fromStandard(place: Place, { message, path = [] }: StandardIssue): Issue {
  const keys = Array.from(path, (step) => (typeof step === 'object' ? step.key : step));
  const steps = keys.map((key) => (typeof key === 'number' ? key : String(key)));
  return issueAt(place, steps, 'constraint', message);
}

function fromAjv(place: Place, { instancePath, keyword, params, message }: AjvError): Issue {
  const key = params.missingProperty ?? params.additionalProperty;
  const steps = [...(parsePointer(instancePath) ?? []), ...(key === undefined ? [] : [key])];
  return issueAt(place, steps, AJV_CODES.get(keyword) ?? 'constraint', message ?? keyword);
}

export function validate<T>(place: Place, validator: Validator<T>): T {
  const { settings } = place.context;
  const refuse = <Fault>(
    faults: readonly Fault[],
    convert: (at: Place, it: Fault) => Issue,
  ): never => {
    const issues = faults.slice(0, settings.maxIssues).map((it) => convert(place, it));
    if (!issues.length) issues.push(issueAt(place, [], 'constraint', 'the validator refuses it'));
    throw new TypeMismatchError(issues);
  };
  // Ajv writes defaults into its input, and other validators hand parts of theirs back.
  const data = duplicate(place, settings).value;
  return withinStack(settings, () => {
    if ('~standard' in Object(validator)) {
      const schema = (validator as StandardSchema<T>)['~standard'];
      const result = synchronous(schema.validate(data), IS_ASYNCHRONOUS);
      return result.issues ? refuse(result.issues, fromStandard) : result.value;
    }
    if (typeof validator !== 'function') {
      throw new DefinitionError('A validator must be a Standard Schema or a compiled Ajv function');
    }
    const isValid = synchronous(validator(data), IS_ASYNCHRONOUS);
    return isValid ? (data as T) : refuse(validator.errors ?? [], fromAjv);
  });
}
