import { DIALECTS, TypedProject } from '../support/typed-project';

const MODEL = `import { JsonType, t } from 'classwire';

export class Search {
  @JsonType([t.object({ id: String, label: t.optional(String), at: t.object({ x: Number }) })])
  filters: { id: string; label?: string; at: { x: number } }[];
  @JsonType(t.object({ id: Number })) wrong: { id: string };
  @JsonType(t.object({ id: String })) short: { id: string; name: string };
}
`;

test('without strictNullChecks, a t.object fits an object with required keys', () => {
  const project = new TypedProject({ model: MODEL }, { ...DIALECTS.legacy, strict: false });
  expect(project.errors()).toEqual([
    expect.stringContaining(' wrong: '),
    expect.stringContaining(' short: '),
  ]);
});
