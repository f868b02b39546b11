import { useSample } from './support';

const run = useSample('document');

test('the sample reads a webhook, and edits a config without rounding its numbers', () => {
  const { status, stdout: output } = run();
  expect(status).toBe(0);
  expect(output).toContain('Delivery 9007199254740993: release.published\nBy the platform team');
  expect(output).toContain('Large: kiosk-windows.zip at $.release.assets[1].name');
  expect(output).toContain('$.release.assets[0].name: expected an integer, got a string');
  expect(output).toContain('{"op":"remove","path":"/debug","old":true}');
  expect(output).toMatch(/"account": 18446744073709551615,\s+"version": "v2.4.0",/);
});
