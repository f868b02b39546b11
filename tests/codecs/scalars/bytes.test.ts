import { deserialize, fromPlain, serialize, t } from 'classwire';
import { readIssues, writeIssues } from '../../support/issues';
import { writtenText } from '../../support/written-text';

test.each(['base64', 'base64url', 'hex', 'latin1'] as const)(
  "%s agrees with Node's Buffer at every length",
  (encoding) => {
    for (const length of [0, 1, 2, 3, 4, 256, 20_000]) {
      const bytes = Uint8Array.from({ length }, (_, index) => 251 + index * 7);
      const text = JSON.stringify(Buffer.from(bytes).toString(encoding));
      expect(writtenText(bytes, t.bytes(encoding))).toBe(text);
      expect(deserialize(text, t.bytes(encoding)).join()).toBe(bytes.join());
    }
  },
);

test('the default is base64, and a view gives its own bytes only', () => {
  expect(writtenText(Buffer.from('secret hi').subarray(7), t.bytes())).toBe('"aGk="');
});

test.each([
  ['base64', 'aGk'],
  ['base64url', 'aGk='],
  ['hex', '6869'],
] as const)('%s reads %s', (encoding, text) => {
  expect(fromPlain(text, t.bytes(encoding))).toEqual(Uint8Array.of(104, 105));
});

test.each([
  ['base64', ['a', 'aG=', 'aGk==', '====', 'aG k=', 'aGk=\n', 'a-_k', 'aG==aGk=']],
  ['base64url', ['a+/k', 'a']],
  ['hex', ['f', '0x', 'fg', '-1']],
  ['latin1', ['€']],
] as const)('%s refuses what it would have to skip or cut', (encoding, texts) => {
  expect(readIssues(() => fromPlain(texts, [t.bytes(encoding)]))).toEqual(
    texts.map(() => expect.stringMatching(/ value: expected .*, got other text$/)),
  );
});

test("a row's Buffer is copied", () => {
  const buffer = Buffer.from([1]);
  const bytes = fromPlain(buffer, t.bytes());
  buffer[0] = 2;
  expect(bytes).toStrictEqual(Uint8Array.of(1));
});

test('nothing else passes for bytes', () => {
  expect(readIssues(() => deserialize('[1]', t.bytes()))).toEqual([
    expect.stringMatching(/^\$ type: .*got an array$/),
  ]);
  expect(writeIssues(() => serialize(['aGk=', Uint16Array.of(300)], [t.bytes()]))).toEqual([
    '$[0] type: expected a Uint8Array, got a string',
    '$[1] type: expected a Uint8Array, got an instance of Uint16Array',
  ]);
});
