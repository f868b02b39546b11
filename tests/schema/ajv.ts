import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import type { JsonSchema } from 'classwire/schema';

export const TARGETS = ['draft-2020-12', 'draft-07', 'openapi-3.0'] as const;

export type Target = (typeof TARGETS)[number];

/** The keywords of JSON Schema that OpenAPI 3.0 lacks. Without them, strict Ajv refuses their use. */
const NOT_IN_OPENAPI = ['const', 'propertyNames', 'examples', 'contentEncoding', 'additionalItems'];

const instances = new Map<string, Ajv>();

function ajvFor(target: Target, validateFormats: boolean) {
  const known = instances.get(target + validateFormats);
  if (known) return known;
  const ajv = new (target === 'draft-2020-12' ? Ajv2020 : Ajv)({
    validateFormats,
    ownProperties: true,
    // Without it, Ajv does not miss a required key that is the empty string.
    allErrors: true,
    allowUnionTypes: true,
    strictTuples: false,
    inlineRefs: false,
    code: { optimize: false },
  });
  addFormats(ajv);
  ajv.addFormat('idn-email', true).addFormat('short', (it) => it.length < 3);
  // Compiles the meta-schema while all its keywords are there.
  ajv.validateSchema({});
  if (target === 'openapi-3.0') {
    ajv.removeKeyword('discriminator').addVocabulary(['example', 'discriminator']);
    for (const keyword of NOT_IN_OPENAPI) ajv.removeKeyword(keyword);
  } else ajv.removeKeyword('nullable');
  instances.set(target + validateFormats, ajv);
  return ajv;
}

/** Ajv passes over a property named `__proto__`, and throws on a lone surrogate in a name. */
export function parseForAjv(text: string) {
  return JSON.parse(text.replaceAll('__proto__', '__pr0to__').replaceAll('\\ud800', '\\ue000'));
}

/** Ajv lacks the form of OpenAPI 3.0, in which a flag makes the bound beside it exclusive. */
export function withNumericBounds(_: string, schema: JsonSchema) {
  for (const [flag, bound] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ]) {
    if (schema?.[flag] === undefined) continue;
    expect([schema[flag], typeof schema[bound]]).toEqual([true, 'number']);
    schema = { ...schema, [flag]: schema[bound], [bound]: undefined };
  }
  return schema;
}

/** Whether the complaint names a place at or below this key. */
export function isAbout(complaint: string, key: string) {
  const step = parseForAjv(JSON.stringify(key)).replaceAll('~', '~0').replaceAll('/', '~1');
  return complaint.includes(`/${step}/`) || complaint.includes(`/${step} must`);
}

/** Gives Ajv's complaint about JSON text, or undefined if the text passes. */
export function validator(schema: JsonSchema, target: Target, validateFormats = true) {
  const ajv = ajvFor(target, validateFormats);
  const copy = parseForAjv(
    JSON.stringify(schema, target === 'openapi-3.0' ? withNumericBounds : undefined),
  );
  const validate = ajv.compile(copy);
  ajv.removeSchema(copy);
  return (text: string) =>
    validate(parseForAjv(text)) ? undefined : ajv.errorsText(validate.errors);
}
