const { printer, refersTo, typescript } = require('../shapes');

const printType = printer({
  string: 'z.string()',
  number: 'z.number()',
  int: 'z.int()',
  boolean: 'z.boolean()',
  date: 'isoDate',
  literal: (_, { values }) => `z.literal([${values}])`,
  class: typescript.class,
  array: (item) => `z.array(${item})`,
  record: (item) => `z.record(z.string(), ${item})`,
  nullable: (inner) => `${inner}.nullable()`,
});

function printSchema({ name, members }, compiled) {
  const fields = members.map((member) => {
    const type = printType(member.type) + (member.optional ? '.optional()' : '');
    return refersTo(member, name)
      ? `  get ${member.key}() { return ${type}; },`
      : `  ${member.key}: ${type},`;
  });
  const schema = `z.object({\n${fields.join('\n')}\n})`;
  // z.compile declines a recursive schema, so each of its parts is compiled too.
  const compiles = compiled && !members.some((member) => refersTo(member, name));
  return `const ${name}: z.ZodType = ${compiles ? `z.compile(${schema})` : schema};`;
}

const reader = (shapes, root, compiled) => `import * as z from 'zod';
const isoDate = z.codec(z.iso.datetime(), z.date(), {
  decode: (text) => new Date(text),
  encode: (date) => date.toISOString(),
});
${shapes.map((shape) => printSchema(shape, compiled)).join('\n')}
export const read = (text: string) => ${root}.parse(JSON.parse(text));`;

exports.zod = (shapes, root) => `${reader(shapes, root, false)}
export const write = (value: unknown) => JSON.stringify(${root}.encode(value));`;

// Compiling speeds up reading only.
exports['zod/compiled'] = (shapes, root) => reader(shapes, root, true);
