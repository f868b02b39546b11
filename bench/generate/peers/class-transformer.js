const { innermost, printClass, printer, typescript, withoutNull } = require('../shapes');

// Maps are its documented way to give the values of a dictionary a class.
const printType = printer({ ...typescript, record: (item) => `Map<string, ${item}>` });

function transformation({ type }) {
  const { kind, name } = innermost(type);
  if (kind === 'class') return `@Type(() => ${name})`;
  if (kind === 'date') return '@Type(() => Date)';
  return type.kind === 'record' ? `@Type(() => ${kind === 'string' ? 'String' : 'Number'})` : '';
}

const rules = {
  string: (options) => `@v.IsString(${options})`,
  number: (options) => `@v.IsNumber({}, ${options})`,
  int: (options) => `@v.IsInt(${options})`,
  boolean: (options) => `@v.IsBoolean(${options})`,
  date: (options) => `@v.IsDate(${options})`,
  literal: (options, { values }) => `@v.IsIn([${values}], ${options})`,
  class: (options) => `@v.IsObject(${options}) @v.ValidateNested(${options})`,
  // `each` goes one level down, so deeper arrays of numbers need a rule of their own.
  array: (options, type) =>
    `@v.ValidateBy({ name: 'nested', validator: { validate: ${nested(type)} } }, ${options})`,
};
const nested = printer({
  number: 'Number.isFinite',
  int: 'Number.isInteger',
  array: (item) => `(list: unknown) => Array.isArray(list) && list.every(${item})`,
});

function validation({ type, optional }) {
  const present = withoutNull(type);
  const item = present.of ?? present;
  return [
    optional || present !== type ? '@v.IsOptional()' : '',
    present.kind === 'array' ? '@v.IsArray()' : '',
    rules[item.kind](present.of ? '{ each: true }' : '', item),
  ].join(' ');
}

const header = `import 'reflect-metadata';
import { Type, instanceToPlain, plainToInstance } from 'class-transformer';`;

exports['class-transformer'] = (shapes, root) => `${header}
${shapes.map((shape) => printClass(shape, printType, transformation)).join('\n')}
export const fromPlain = (data: unknown) => plainToInstance(${root}, data);
export const toPlain = (value: ${root}) => instanceToPlain(value);
export const read = (text: string) => fromPlain(JSON.parse(text));
export const write = (value: ${root}) => JSON.stringify(toPlain(value));`;

const both = (member) => `${transformation(member)} ${validation(member)}`;

exports['class-validator'] = (shapes, root) => `${header}
import * as v from 'class-validator';
${shapes.map((shape) => printClass(shape, printType, both)).join('\n')}
export function read(text: string) {
  const value = plainToInstance(${root}, JSON.parse(text) as object);
  const errors = v.validateSync(value, { whitelist: true });
  if (errors.length > 0) throw new Error(errors.join(''));
  return value;
}`;
