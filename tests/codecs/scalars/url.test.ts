import { deserialize, fromPlain, serialize, t } from 'classwire';
import { readIssues, writeIssues } from '../../support/issues';
import { writtenText } from '../../support/written-text';

test('a URL is read as an instance and written in its normal form', () => {
  const url = deserialize('"HTTPS://Example.com:443/a/../é?q=1"', t.url());
  expect(url).toBeInstanceOf(URL);
  expect(writtenText(url, t.url())).toBe('"https://example.com/%C3%A9?q=1"');
});

test.each(['', '/path', 'example.com', 'https://ada:hunter2@'])(
  '%j is refused, and not quoted',
  (text) => {
    expect(readIssues(() => fromPlain(text, t.url()))).toEqual([
      '$ value: expected an absolute URL, got other text',
    ]);
  },
);

test('a URL in plain data is copied', () => {
  const url = new URL('https://example.com/a');
  const copy = fromPlain(url, t.url());
  url.pathname = '/b';
  expect(copy.href).toBe('https://example.com/a');
});

test('nothing else passes for one', () => {
  expect(readIssues(() => deserialize('["https://example.com"]', t.url()))).toEqual([
    '$ type: expected an absolute URL, got an array',
  ]);
  expect(writeIssues(() => serialize('https://example.com', t.url()))).toEqual([
    '$ type: expected a URL, got a string',
  ]);
});
