import type { StandardSchemaV1 } from '@standard-schema/spec';
import Ajv from 'ajv';
import { DefinitionError } from 'classwire';
import { Json } from 'classwire/document';
import { readIssues } from '../support/issues';

const ajv = new Ajv({ allErrors: true, useDefaults: true });
const isLamp = ajv.compile<{ watts: number; shade: string }>({
  type: 'object',
  required: ['watts'],
  additionalProperties: false,
  properties: {
    watts: { type: 'integer' },
    shade: { type: 'string', default: 'white' },
    'a/b': { type: 'array', items: { type: 'number', minimum: 1 } },
  },
});

function standard<T>(validate: StandardSchemaV1.Props<unknown, T>['validate']) {
  const schema: StandardSchemaV1<unknown, T> = {
    '~standard': { version: 1, vendor: 'test', validate },
  };
  return schema;
}

test('an Ajv function gives typed data, and its defaults stay out of the document', () => {
  const lamp = Json.of({ watts: 40 });
  expect(lamp.validate(isLamp).shade.toUpperCase()).toBe('WHITE');
  expect(String(lamp)).toBe('{"watts":40}');
});

test('Ajv’s errors become issues with paths from the root', () => {
  const lamp = Json.of({ lamps: [{ volts: 12, shade: 1, 'a/b': [1, 0] }] }).at('lamps.0');
  expect(readIssues(() => lamp.validate(isLamp))).toEqual([
    "$.lamps[0].watts missing: must have required property 'watts'",
    '$.lamps[0].volts unknown_key: must NOT have additional properties',
    '$.lamps[0].shade type: must be string',
    '$.lamps[0]["a/b"][1] constraint: must be >= 1',
  ]);
});

test('a Standard Schema gives its output, also if it is a function', () => {
  const size = standard((value) => ({ value: String(value).length }));
  expect(Json.of('four').validate(size).toFixed(1)).toBe('4.0');
  expect(Json.of('four').validate(Object.assign(() => false, size))).toBe(4);
});

test('a Standard Schema’s issues keep their paths', () => {
  const strict = standard(() => ({
    issues: [{ message: 'too dim', path: [{ key: 0 }, 'watts'] }, { message: 'too few' }],
  }));
  expect(
    readIssues(() =>
      Json.of({ lamps: [{}] })
        .at('lamps')
        .validate(strict),
    ),
  ).toEqual(['$.lamps[0].watts constraint: too dim', '$.lamps constraint: too few']);
});

test('an asynchronous validator never passes for a success', () => {
  const one = Json.of(1);
  const later = ajv.compile({ $async: true, type: 'string' });
  expect(() => one.validate(later as never)).toThrow('asynchronous');
  expect(() => one.validate(standard(async () => ({ issues: [] })))).toThrow('asynchronous');
  expect(() => one.validate({ type: 'string' } as never)).toThrow(DefinitionError);
});
