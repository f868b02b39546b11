const { printClass, printer, typescript } = require('../shapes');

const inMemory = { ...typescript, int: "number & tags.Type<'int64'>" };
// typia converts nothing on reading, so a date stays text there.
const onWire = { ...inMemory, date: "string & tags.Format<'date-time'>" };

function namespace(name, shapes, table) {
  const classes = shapes.map((shape) => `export ${printClass(shape, printer(table))}`);
  return `declare namespace ${name} {\n${classes.join('\n').replaceAll('!:', ':')}\n}`;
}

exports.typia = (shapes, root) => `import typia, { tags } from 'typia';
${namespace('Wire', shapes, onWire)}
${namespace('Memory', shapes, inMemory)}
export const read = typia.json.createAssertParse<Wire.${root}>();
export const write = typia.json.createAssertStringify<Memory.${root}>();`;

exports['typia/unchecked'] = (shapes, root) => `import typia, { tags } from 'typia';
${namespace('Memory', shapes, inMemory)}
export const write = typia.json.createStringify<Memory.${root}>();`;
