import { withinStack } from '../errors/depth';
import { DefinitionError, TypeMismatchError } from '../errors/errors';
import { type IssueCode, type Segment, createIssue } from '../errors/issue';
import { pathLimiter } from '../errors/long-paths';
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

/** What a validator says, with the steps from the value that it was given. */
interface Complaint {
  readonly steps: readonly Segment[];
  readonly code: IssueCode;
  readonly message: string;
}

const UNEXPLAINED: Complaint = {
  steps: [],
  code: 'constraint',
  message: 'the validator refuses it',
};

/** The steps are followed in the data, which tells an index from a key made of digits. */
function refusal(start: Place, complaints: readonly Complaint[]): TypeMismatchError {
  const limit = pathLimiter();
  return new TypeMismatchError(
    complaints.map(({ steps, code, message }) => {
      const { place, rest } = follow(start, steps);
      return createIssue(limit([...segmentsOf(place), ...rest]), code, message);
    }),
  );
}

function fromStandard({ message, path = [] }: StandardIssue): Complaint {
  const keys = Array.from(path, (step) => (typeof step === 'object' ? step.key : step));
  const steps = keys.map((key) => (typeof key === 'number' ? key : String(key)));
  return { steps, code: 'constraint', message };
}

function fromAjv({ instancePath, keyword, params, message }: AjvError): Complaint {
  const key = params.missingProperty ?? params.additionalProperty;
  const steps = [...(parsePointer(instancePath) ?? []), ...(key === undefined ? [] : [key])];
  return { steps, code: AJV_CODES.get(keyword) ?? 'constraint', message: message ?? keyword };
}

export function validate<T>(place: Place, validator: Validator<T>): T {
  const { settings } = place.context;
  const refuse = <Fault>(faults: readonly Fault[], convert: (it: Fault) => Complaint): never => {
    const complaints = faults.slice(0, settings.maxIssues).map(convert);
    throw refusal(place, complaints.length ? complaints : [UNEXPLAINED]);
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
