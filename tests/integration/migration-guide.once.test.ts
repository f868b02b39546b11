import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { JsonExtra, JsonType, deserialize, toPlain } from 'classwire';

class User {
  @JsonType(String) name = '';
  @JsonExtra rest = {};
}

test("the recipe for classToPlainFromExist leaves the target's prototype alone", () => {
  const guide = readFileSync(join(__dirname, '../../docs/migration.md'), 'utf8');
  const [, recipe] = /`classToPlainFromExist\(user, target\)` *\| `(.*?)`/.exec(guide)!;
  const user = deserialize('{"name":"Ada","__proto__":{"admin":true}}', User);
  const target = { id: 1, name: 'old' };
  expect(new Function('user', 'target', 'toPlain', `return ${recipe}`)(user, target, toPlain)).toBe(
    target,
  );
  expect(Object.getPrototypeOf(target)).toBe(Object.prototype);
  expect(JSON.stringify(target)).toBe('{"id":1,"name":"Ada","__proto__":{"admin":true}}');
});
