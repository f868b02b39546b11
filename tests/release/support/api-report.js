const block = (declarations) =>
  ['```ts', declarations.map((it) => it.text).join('\n\n'), '```'].join('\n');

function section(title, declarations) {
  return declarations.length ? [`## ${title}`, block(declarations)] : [];
}

/** An entry point's declarations as Markdown, sorted and without comments, so that a diff shows a change of the API. */
export function reportOf({ specifier, exported, supporting }) {
  const parts = [
    `# The API of \`${specifier}\``,
    'Written by `UPDATE_API=1 tests/release/run api` from the packed declarations, and compared in CI.',
    ...section(
      'Exported values',
      exported.filter((it) => it.isValue),
    ),
    ...section(
      'Exported types',
      exported.filter((it) => !it.isValue),
    ),
    ...section('Supporting types, not exported', supporting),
  ];
  return `${parts.join('\n\n')}\n`;
}
