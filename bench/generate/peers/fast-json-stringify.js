const { printer } = require('../shapes');

const toSchema = printer({
  string: { type: 'string' },
  number: { type: 'number' },
  int: { type: 'integer' },
  boolean: { type: 'boolean' },
  date: { type: 'string', format: 'date-time' },
  literal: { type: 'string' },
  class: (_, { name }) => ({ $ref: `#/definitions/${name}` }),
  array: (items) => ({ type: 'array', items }),
  record: (additionalProperties) => ({ type: 'object', additionalProperties }),
  // `anyOf` would run a validator on each value; `nullable` is the fast way.
  nullable: (inner) => ({ ...inner, nullable: true }),
});

const objectSchema = ({ members }) => ({
  type: 'object',
  properties: Object.fromEntries(members.map(({ key, type }) => [key, toSchema(type)])),
  required: members.filter(({ optional }) => !optional).map(({ key }) => key),
});

exports['fast-json-stringify'] = (shapes, root) => {
  const definitions = Object.fromEntries(shapes.map((shape) => [shape.name, objectSchema(shape)]));
  const schema = JSON.stringify({ ...definitions[root], definitions }, null, 2);
  return `import fastJson, { type Schema } from 'fast-json-stringify';
export const write = fastJson(${schema} as Schema);`;
};
