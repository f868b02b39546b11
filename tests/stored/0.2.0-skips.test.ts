import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { JsonObject, JsonProperty, JsonType, deserialize, t } from 'classwire';
import { make } from '../support/wire';

// Nothing here may change: see README.md in this folder.

@JsonObject({ skipNull: true })
class Post {
  @JsonType(t.nullable(String)) note!: string | null;
  @JsonProperty({ type: [String], skipEmptyArray: true }) tags!: string[];
}

@JsonObject({ skipDefault: true })
class Job {
  @JsonType(Number) retries = 3;
  @JsonType(t.set(String)) tags = new Set<string>();
}

@JsonObject({ nullAsAbsent: true })
class User {
  @JsonType(String) role = 'guest';
  @JsonType(t.optional(String)) email?: string;
}

const words = t.custom(t.optional(String), {
  read: (text) => text?.split(' ') ?? [],
  write: (list) => list.join(' ') || undefined,
});

test.each([
  [
    'skipped-empties',
    Post,
    [make(Post, { note: null, tags: [] }), make(Post, { note: 'a', tags: ['b'] })],
  ],
  ['skipped-defaults', Job, [new Job(), make(Job, { retries: 0, tags: new Set(['a']) })]],
  ['null-as-absent', User, [make(User, { role: 'admin' }), new User()]],
  ['converter-omits-key', t.object({ words }), [{ words: [] }, { words: ['a', 'b'] }]],
])('%s reads to the values that it was written from', (name, type, values) => {
  const bytes = readFileSync(join(__dirname, '0.2.0', `${name}.stored`));
  expect(deserialize(bytes, [type])).toStrictEqual(values);
});
