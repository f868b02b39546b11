const { printer, refersTo, typescript } = require('../shapes');

const printType = printer({
  string: 'S.string',
  number: 'S.number',
  int: 'S.integer',
  boolean: 'S.boolean',
  date: 'S.date',
  literal: (_, { values }) => `S.union([${values}])`,
  class: typescript.class,
  array: (item) => `S.array(${item})`,
  record: (item) => `S.record(${item})`,
  nullable: (inner) => `S.nullable(${inner})`,
});

function printObject(members) {
  const fields = members.map(
    ({ key, type, optional }) =>
      `  ${key}: ${optional ? `S.optional(${printType(type)})` : printType(type)},`,
  );
  return `S.schema({\n${fields.join('\n')}\n})`;
}

// Through S.jsonString, an absent member of an S.recursive type fails in both directions. So a
// recursive class is unrolled to the one level that the data has.
function printSchema({ name, members }) {
  const inner = members.filter((member) => !refersTo(member, name));
  return inner.length === members.length
    ? `const ${name} = ${printObject(members)};`
    : `const ${name} = ((${name}) => ${printObject(members)})(${printObject(inner)});`;
}

exports.sury = (shapes, root) => `import * as S from 'sury';
${shapes.map(printSchema).join('\n')}
export const read = S.decodeOrThrow(S.jsonString, ${root});
export const write = S.encodeOrThrow(${root}, S.jsonString);`;
