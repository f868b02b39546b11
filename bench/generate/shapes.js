// Reads the classes of a classwire model, so that every peer's model is printed from the same one.
const ts = require('typescript');

/**
 * A type is `{ kind }`, with `of` for an array, record or nullable, `name` for a class and `values`
 * (as source text) for literals. The other kinds are string, number, int, boolean and date.
 */
function readType(node, numberKind) {
  const wrap = (kind, inner) => ({ kind, of: readType(inner, numberKind) });
  if (ts.isArrayTypeNode(node)) return wrap('array', node.elementType);
  if (ts.isLiteralTypeNode(node)) return { kind: 'literal', values: [node.getText()] };
  if (ts.isUnionTypeNode(node)) {
    const values = node.types.map((branch) => branch.getText());
    return values[1] === 'null' ? wrap('nullable', node.types[0]) : { kind: 'literal', values };
  }
  if (node.typeArguments) return wrap('record', node.typeArguments[1]);
  const name = node.getText();
  if (name === 'Date') return { kind: 'date' };
  if (ts.isTypeReferenceNode(node)) return { kind: 'class', name };
  return { kind: name === 'number' ? numberKind : name };
}

/** The classes in order, as `{ name, members: [{ key, optional, type }] }`. The last is the root. */
function readShapes(source, keyOf = (name) => name) {
  const file = ts.createSourceFile('model.ts', source, ts.ScriptTarget.Latest, true);
  return file.statements.filter(ts.isClassDeclaration).map((declaration) => ({
    name: declaration.name.text,
    members: declaration.members.map((member) => ({
      key: keyOf(member.name.text),
      optional: member.questionToken !== undefined,
      type: readType(member.type, member.getText().includes('t.int()') ? 'int' : 'number'),
    })),
  }));
}

/** Prints types from a table by kind: text, or a function of the printed inner type and the type. */
function printer(table) {
  return function print(type) {
    const entry = table[type.kind];
    return typeof entry === 'function' ? entry(type.of && print(type.of), type) : entry;
  };
}

/** The table for plain TypeScript types. */
const typescript = {
  string: 'string',
  number: 'number',
  int: 'number',
  boolean: 'boolean',
  date: 'Date',
  literal: (_, { values }) => values.join(' | '),
  class: (_, { name }) => name,
  array: (item) => `(${item})[]`,
  record: (item) => `Record<string, ${item}>`,
  nullable: (inner) => `${inner} | null`,
};

function printClass({ name, members }, printType, decorate = () => '') {
  const fields = members.map(
    (member) =>
      `  ${decorate(member)} ${member.key}${member.optional ? '?' : '!'}: ${printType(member.type)};`,
  );
  return `class ${name} {\n${fields.join('\n')}\n}`;
}

const innermost = (type) => (type.of ? innermost(type.of) : type);
const withoutNull = (type) => (type.kind === 'nullable' ? type.of : type);
const refersTo = (member, name) => innermost(member.type).name === name;

module.exports = { innermost, printClass, printer, readShapes, refersTo, typescript, withoutNull };
