import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';

test('the sample reads a webhook, and edits a config without rounding its numbers', () => {
  const command = [require.resolve('ts-node/dist/bin'), '-T', 'samples/document/main.ts'];
  const cwd = resolve(__dirname, '../..');
  const output = execFileSync(process.execPath, command, { cwd, encoding: 'utf8' });
  expect(output).toContain('Delivery 9007199254740993: release.published\nBy the platform team');
  expect(output).toContain('Large: kiosk-windows.zip at $.release.assets[1].name');
  expect(output).toContain('$.release.assets[0].name: expected an integer, got a string');
  expect(output).toContain('{"op":"remove","path":"/debug","old":true}');
  expect(output).toMatch(/"account": 18446744073709551615,\s+"version": "v2.4.0",/);
});
