/** The functions that the bridge has, by the old names that they serve. */
export const BRIDGED: Partial<Record<string, string>> = {
  plainToInstance: 'plainToInstance',
  plainToClass: 'plainToInstance',
  instanceToPlain: 'instanceToPlain',
  classToPlain: 'instanceToPlain',
  validate: 'validate',
  validateSync: 'validateSync',
  validateOrReject: 'validateOrReject',
};

const COMMON = `
const converted = new WeakMap<Class, boolean>();

/** Whether classwire reads the class itself. It says so where it does not. */
function isConverted(type: Class): boolean {
  if (!converted.has(type)) {
    let answer: unknown;
    try {
      const result = tryDeserialize('{}', type);
      answer = 'error' in result && result.error;
    } catch (error) {
      answer = error;
    }
    const isOld = (words: string) => String(answer).includes(': ' + type.name + words);
    converted.set(type, !isOld(' is not mapped') && !isOld(' is declared for class-validator'));
  }
  return converted.get(type)!;
}

function isConvertedInstance(value: unknown): value is object {
  const type = typeof value === 'object' && value && Object.getPrototypeOf(value)?.constructor;
  return !!type && !/\\[native code\\]/.test(String(type)) && isConverted(type);
}

/** What reading found wrong with an instance, and the values that it had then. */
const readings = new WeakMap<object, { issues: readonly Issue[]; values: object }>();
`;

const TRANSFORMER = `
type Options = transformer.ClassTransformOptions;
type Constructor<T> = new (...args: any[]) => T;

const serializers = [new Serializer(), new Serializer({ coerce: true })] as const;

/** Throws a TypeMismatchError for input that does not fit a converted class. */
export function plainToInstance<T, V>(type: Constructor<T>, plain: V[], options?: Options): T[];
export function plainToInstance<T, V>(type: Constructor<T>, plain: V, options?: Options): T;
export function plainToInstance(type: Constructor<any>, plain: unknown, options?: Options): unknown {
  if (!isConverted(type)) return transformer.plainToInstance(type, plain, options);
  if (Array.isArray(plain)) return plain.map((it) => plainToInstance(type, it, options));
  if (plain === null || plain === undefined) return plain;
  const serializer = serializers[options?.enableImplicitConversion ? 1 : 0];
  const instance = serializer.fromPlain(plain, type, { views: options?.groups });
  readings.set(instance, { issues: [], values: { ...instance } });
  return instance;
}

/** The same for code that validates next: input that does not fit is kept, with its issues. */
export function plainToCandidate<T, V>(type: Constructor<T>, plain: V[], options?: Options): T[];
export function plainToCandidate<T, V>(type: Constructor<T>, plain: V, options?: Options): T;
export function plainToCandidate(type: Constructor<any>, plain: unknown, options?: Options): unknown {
  if (Array.isArray(plain)) return plain.map((it) => plainToCandidate(type, it, options));
  try {
    return plainToInstance(type, plain, options);
  } catch (error) {
    if (!(error instanceof TypeMismatchError)) throw error;
    const exposesOnly = options?.excludeExtraneousValues || options?.strategy === 'excludeAll';
    const values = exposesOnly ? {} : { ...(plain as object) };
    const instance = Object.create(type.prototype, Object.getOwnPropertyDescriptors(values));
    readings.set(instance, { issues: error.issues, values });
    return instance;
  }
}

export function instanceToPlain<T>(value: T[], options?: Options): Record<string, any>[];
export function instanceToPlain<T>(value: T, options?: Options): Record<string, any>;
export function instanceToPlain(value: unknown, options?: Options): unknown {
  if (Array.isArray(value) || value instanceof Set) {
    return Array.from(value, (it) => instanceToPlain(it, options));
  }
  if (isConvertedInstance(value)) {
    return serializers[0].toPlain(value, value.constructor, { views: options?.groups });
  }
  const plain = transformer.instanceToPlain(value, options);
  if (typeof plain !== 'object' || !plain) return plain;
  // class-transformer would show the hidden members of a converted instance that the value holds.
  const holder: any = value instanceof Map ? {} : value;
  if (value instanceof Map) value.forEach((item, key) => (holder[key] = item));
  for (const key of Object.keys(plain)) {
    // A member that @Expose has renamed is known by what was written for it.
    const isWrittenHere = (name: string) =>
      !(name in plain) &&
      holdsConverted(holder[name]) &&
      JSON.stringify(transformer.instanceToPlain(holder[name], options)) === JSON.stringify(plain[key]);
    const item = holder[key in holder ? key : (Object.keys(holder).find(isWrittenHere) ?? key)];
    if (holdsConverted(item)) plain[key] = instanceToPlain(item, options);
  }
  return plain;
}

function holdsConverted(value: unknown, seen = new Set<unknown>()): boolean {
  if (typeof value !== 'object' || !value || seen.has(value)) return false;
  seen.add(value);
  const isCollection = value instanceof Map || value instanceof Set;
  const items: unknown[] = isCollection ? Array.from(value.values()) : Object.values(value);
  return isConvertedInstance(value) || items.some((it) => holdsConverted(it, seen));
}
`;

const VALIDATOR = `
type Checks = validator.ValidatorOptions;

function issuesOf(instance: object): readonly Issue[] {
  const reading = readings.get(instance);
  const isAsRead = ([key, value]: [string, unknown]) => Reflect.get(reading!.values, key) === value;
  if (reading && Object.entries(instance).every(isAsRead)) return reading.issues;
  try {
    new Serializer().fromPlain({ ...instance }, Object.getPrototypeOf(instance).constructor);
    return [];
  } catch (error) {
    if (error instanceof TypeMismatchError) return error.issues;
    throw error;
  }
}

export function validateSync(instance: object, options?: Checks): validator.ValidationError[] {
  if (!isConvertedInstance(instance)) return validator.validateSync(instance, options);
  const root = new validator.ValidationError();
  for (const { segments, code, rule, message } of issuesOf(instance)) {
    if (code === 'unknown_key' && !options?.forbidNonWhitelisted) continue;
    let error = root;
    let value: any = instance;
    for (const property of segments.length ? segments.map(String) : ['']) {
      const children = (error.children ??= []);
      const known = children.find((it) => it.property === property);
      const fields = { target: value, property, value: value?.[property], children: [] };
      error = known ?? Object.assign(new validator.ValidationError(), fields);
      if (!known) children.push(error);
      value = fields.value;
    }
    error.constraints = { ...error.constraints, [rule ?? code]: message };
  }
  return root.children ?? [];
}

export async function validate(instance: object, options?: Checks): Promise<validator.ValidationError[]> {
  if (!isConvertedInstance(instance)) return validator.validate(instance, options);
  return validateSync(instance, options);
}

export async function validateOrReject(instance: object, options?: Checks): Promise<void> {
  const errors = await validate(instance, options);
  if (errors.length) throw errors;
}
`;

/** The source of the file that lets a project's own calls work on old and converted classes alike. */
export function bridgeText(transformer: string | undefined, validator: string | undefined): string {
  return [
    '// Written by `classwire migrate`: the old functions, for converted classes as well as old ones.\n',
    '// Delete it once its callers use fromPlain and toPlain.\n',
    transformer ? `import * as transformer from '${transformer}';\n` : '',
    validator ? `import * as validator from '${validator}';\n` : '',
    "import { type Class, type Issue, Serializer, TypeMismatchError, tryDeserialize } from 'classwire';\n",
    COMMON,
    transformer ? TRANSFORMER : '',
    validator ? VALIDATOR : '',
  ].join('');
}
