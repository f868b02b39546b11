const { printClass, printer, typescript } = require('../shapes');

const printType = printer({ ...typescript, int: 'integer' });
// It writes a field that holds `undefined` as null, so optional ones must not be defined up front.
const modifier = ({ optional }) => (optional ? 'declare' : '');

exports.deepkit = (shapes, root) => `
import { castFunction, integer, serializeFunction } from '@deepkit/type';
${shapes.map((shape) => printClass(shape, printType, modifier)).join('\n')}
export const fromPlain = castFunction<${root}>();
export const toPlain = serializeFunction<${root}>();
export const read = (text: string) => fromPlain(JSON.parse(text));
export const write = (value: ${root}) => JSON.stringify(toPlain(value));`;

exports['deepkit/unchecked'] = (shapes, root) => `
import { deserializeFunction, integer } from '@deepkit/type';
${shapes.map((shape) => printClass(shape, printType, modifier)).join('\n')}
export const fromPlain = deserializeFunction<${root}>();
export const read = (text: string) => fromPlain(JSON.parse(text));`;
