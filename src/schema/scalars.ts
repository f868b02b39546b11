import { needsConverter } from '../codecs/foreign/native-values';
import type { BytesEncoding } from '../declarations/t';
import type { DateModel, EnumModel, NumberModel, StringModel } from '../model/type-model';
import type { Context, Renderers } from './context';
import { type JsonSchema, anyOf, oneOfValues } from './targets';

/** A schema's pattern has no flags and is read as Unicode, so not every expression has one. */
function patternOf({ pattern }: StringModel): string | undefined {
  if (!pattern || /[ims]/.test(pattern.flags)) return undefined;
  try {
    return new RegExp(pattern.source, 'u').source;
  } catch {
    return undefined;
  }
}

function formatOf({ format }: StringModel): string | undefined {
  if (typeof format === 'object') return format.name;
  return format === 'http-url' ? 'uri' : format;
}

function string(model: StringModel, { reading }: Context): JsonSchema {
  if (!reading) return { type: 'string' };
  const { minLength, maxLength } = model;
  return {
    type: 'string',
    minLength,
    maxLength,
    pattern: patternOf(model),
    format: formatOf(model),
  };
}

function number(model: NumberModel, { reading, target }: Context): JsonSchema {
  const { integer, min, max, exclusiveMin, exclusiveMax, multipleOf } = model;
  const type = integer ? 'integer' : 'number';
  if (!reading) return { type };
  // OpenAPI's viewers would show the ends of the safe range as example values.
  const limit = integer && !target.isOpenApi ? Number.MAX_SAFE_INTEGER : Infinity;
  const [minimum, maximum] = [Math.max(min ?? -limit, -limit), Math.min(max ?? limit, limit)].map(
    (bound) => (Number.isFinite(bound) ? bound : undefined),
  );
  // Only the stricter of two bounds is shown, since OpenAPI 3.0 has room for one.
  const isAbove = exclusiveMin !== undefined && exclusiveMin >= (minimum ?? -Infinity);
  const isBelow = exclusiveMax !== undefined && exclusiveMax <= (maximum ?? Infinity);
  return {
    type,
    ...(isAbove ? target.exclusive('minimum', exclusiveMin) : { minimum }),
    ...(isBelow ? target.exclusive('maximum', exclusiveMax) : { maximum }),
    multipleOf,
  };
}

function date({ notation, keepsText }: DateModel, { reading, target }: Context): JsonSchema {
  const { id, wire, pattern, expected } = notation;
  if (id === 'date-only') return { type: 'string', format: 'date', pattern };
  // Text that is kept goes out as it came, and `date-time` refuses some of it, such as no seconds.
  if ((id === 'iso' || id === 'w3c') && (reading || !keepsText)) {
    return { type: 'string', format: 'date-time', pattern };
  }
  const description = `A${expected.slice(1)}`;
  if (wire === 'string') return { type: 'string', pattern, description };
  if (wire === 'number') return { type: reading ? 'number' : 'integer', description };
  return {
    type: 'object',
    properties: {
      date: { type: 'string', pattern: '^\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d(\\.\\d+)?$' },
      timezone_type: target.among('integer', [1, 2, 3]),
      timezone: { type: 'string' },
    },
    required: ['date', 'timezone_type', 'timezone'],
  };
}

function enumeration(model: EnumModel, { reading, target }: Context): JsonSchema {
  const { cases, format, nameKey, valueKey, wire } = model;
  const isOpen = reading && model.fallback !== undefined;
  if (format !== 'full') {
    const known = oneOfValues(format === 'name' ? cases.keys() : cases.values(), target);
    return isOpen ? anyOf([known, ...wire.map((type) => ({ type }))]) : known;
  }
  const object = (properties: JsonSchema): JsonSchema => ({
    type: 'object',
    properties,
    required: Object.keys(properties),
  });
  const known = [...cases].map(([name, value]) =>
    object({ [nameKey]: oneOfValues([name], target), [valueKey]: oneOfValues([value], target) }),
  );
  const unknown = object({ [nameKey]: { type: 'string', not: { enum: [...cases.keys()] } } });
  return anyOf(isOpen ? [...known, unknown] : known);
}

function base64(letter: string): string {
  return `^(?:${letter}{4})*(?:${letter}{2}(?:==)?|${letter}{3}=?)?$`;
}

const BYTES_PATTERNS: Record<BytesEncoding, string> = {
  base64: base64('[A-Za-z0-9+/]'),
  base64url: base64('[A-Za-z0-9_-]'),
  hex: '^(?:[0-9A-Fa-f]{2})*$',
  latin1: '^[\\x00-\\xff]*$',
};

/** JSON Schema's `time` needs an offset, and its `duration` has no sign and no fraction. */
const TEMPORAL_FORMATS: Partial<Record<string, string>> = {
  'Temporal.Instant': 'date-time',
  'Temporal.PlainDate': 'date',
};

export const scalarSchemas: Renderers<
  | 'string'
  | 'number'
  | 'boolean'
  | 'literal'
  | 'date'
  | 'enum'
  | 'bigint'
  | 'numberText'
  | 'bytes'
  | 'url'
  | 'temporal'
  | 'textless'
> = {
  string,
  number,
  boolean: () => ({ type: 'boolean' }),
  literal: ({ values }, { target }) => oneOfValues(values, target),
  date,
  enum: enumeration,
  bigint(model, { reading }) {
    const forms = [{ type: 'string', pattern: '^-?(?:0|[1-9]\\d*)$' }, { type: 'integer' }];
    if (model.as === 'number') forms.reverse();
    return reading ? anyOf(forms) : forms[0];
  },
  numberText: () => ({ type: 'number' }),
  bytes: ({ encoding }, { target }) => ({
    type: 'string',
    ...(encoding === 'base64' &&
      (target.isOpenApi ? { format: 'byte' } : { contentEncoding: 'base64' })),
    pattern: BYTES_PATTERNS[encoding],
  }),
  temporal: ({ form: { tag, pattern }, label }) => {
    const format = TEMPORAL_FORMATS[tag];
    return {
      type: 'string',
      format,
      pattern,
      description: format ? undefined : `A${label.slice(1)}`,
    };
  },
  textless: needsConverter,
  // A URL's own text may hold characters that the format forbids, as in `?ids[]=1`.
  url: (_, { reading }) =>
    reading
      ? { type: 'string', format: 'uri' }
      : { type: 'string', pattern: '^[a-z][a-z0-9+.-]*:' },
};
