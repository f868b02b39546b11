const { printClass, printer, typescript } = require('../shapes');

const printType = printer({ ...typescript, record: (item) => `Map<string, ${item}>` });
const descriptor = printer({
  string: 'String',
  number: 'Number',
  int: 'Number',
  boolean: 'Boolean',
  date: 'Date',
  literal: 'String',
  class: typescript.class,
  array: (item) => `ArrayT(${item})`,
  record: (item) => `MapT(String, ${item}, { shape: MapShape.OBJECT })`,
  nullable: (inner) => inner,
});

function decorate({ type, optional }) {
  const options = `{ isRequired: ${!optional}, preserveNull: ${type.kind === 'nullable'} }`;
  return `@jsonMember(() => ${descriptor(type)}, ${options})`;
}

exports.typedjson = (shapes, root) => `import 'reflect-metadata';
import { ArrayT, MapShape, MapT, TypedJSON, jsonMember, jsonObject } from 'typedjson';
${shapes.map((shape) => `@jsonObject ${printClass(shape, printType, decorate)}`).join('\n')}
// Its default is to log an error and go on.
const json = new TypedJSON(${root}, { errorHandler: (error) => { throw error; } });
export const fromPlain = (data: unknown) => json.parse(data);
export const toPlain = (value: ${root}) => json.toPlainJson(value);
export const read = (text: string) => json.parse(text);
export const write = (value: ${root}) => json.stringify(value);`;
