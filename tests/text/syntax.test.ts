import fc from 'fast-check';
import { toStrictJson } from '../../src/text/syntax';
import { damagedTexts, engineAccepts, fault, forAll, parse, tokenLists } from './support';

const relaxed = { relaxed: true };

describe('a syntax error', () => {
  it.each([
    ['', '1:1 the input is empty'],
    [' \n', '2:1 the input is empty'],
    ['{"a": [1', '1:9 the input is cut short'],
    ['[1,]', '1:3 a trailing comma; relaxed: true accepts it'],
    ['{"a":1, // last\n}', '1:7 a trailing comma; relaxed: true accepts it'],
    ['// note\n1', '1:1 a comment; relaxed: true accepts it'],
    ['[1 /* note */, NaN]', '1:4 a comment'],
    ['[1 /* note', '1:4 an unclosed comment'],
    ["{'a': 1}", '1:2 single quotes; use double quotes'],
    ['{“a”: 1}', '1:2 curly quotes; use straight double quotes'],
    ['{"a":\xa01}', '1:6 a no-break space'],
    ['{name: 1}', '1:2 an unquoted key'],
    ['{1.50:2}', '1:2 an unquoted key'],
    ['[NaN]', '1:2 NaN and Infinity are not JSON'],
    ['[-Infinity]', '1:2 NaN and Infinity are not JSON'],
    ['[None]', "1:2 Python's True, False or None; use true, false or null"],
    ['```json\n{}\n```', '1:1 a Markdown fence; keep only the JSON inside it'],
    ['\n<!DOCTYPE html>', '2:1 an HTML page or XML'],
    ['{}\n{}\n', '2:1 a second document; read JSON Lines with readStream'],
    ['["a\nb"]', '1:4 a line break in a string; close the string or write \\n'],
    ['"a\tb"', '1:3 a control character in a string (U+0009)'],
    ['"C:\\users"', '1:4 a bad escape; write a backslash as \\\\'],
    ['01.50', '1:1 a number with a leading zero'],
    ['[1.]', '1:2 a malformed number'],
    ['[.5]', '1:2 a malformed number'],
    ['[1 2]', "1:4 expected a comma or ']', got '2'"],
    ['{"a":1 "b":2}', `1:8 expected a comma or '}', got '"'`],
    ['[1}', "1:3 expected a comma or ']', got '}'"],
    ['{"a" 1}', "1:6 expected a colon, got '1'"],
    ['{"a":}', "1:6 expected a value, got '}'"],
    ['{,}', "1:2 expected a key, got ','"],
    ['[]]', "1:3 expected the end, got ']'"],
    ['[\r\n1,\r2,\n😀]', '4:1 expected a value, got U+1F600'],
  ])('in %j is %s', (text, expected) => {
    expect(fault(text)).toBe(expected);
    expect(fault(text, { exact: true })).toBe(expected);
  });

  it.each([
    ['brackets', '['.repeat(1e6), '1:1000001 the input is cut short'],
    ['escapes', `"${'\\n'.repeat(1e6)}`, '1:2000002 the input is cut short'],
    ['digits', `${'1'.repeat(1e6)}.x`, '1:1 a malformed number'],
    ['comments', `${'//\n'.repeat(1e6)}?`, "1000001:1 expected a value, got '?'"],
    ['comment openings', '/* '.repeat(1e6), '1:1 an unclosed comment'],
  ])('is found after a million %s', (_name, text, expected) => {
    expect(fault(text, { relaxed: true, exact: true })).toBe(expected);
  });
});

describe('relaxed', () => {
  it('keeps the line and column of a later fault', () => {
    expect(fault('/* a\nb */ [[1,], /**/ ?]', relaxed)).toBe("2:18 expected a value, got '?'");
  });

  it.each(['[,]', '{,}', '[1,,]', '1,', '{"a",}', '{"a":,}', '[1/**/2]', '/*/1', '// only'])(
    'still refuses %j',
    (text) => expect(fault(text, relaxed)).toBeDefined(),
  );

  it('reads any document with comments and trailing commas added', () => {
    const gaps = fc.constantFrom('', ' ', '/**/', '/* " ,] * / */', '// "/*\n', '//\r');
    forAll(fc.tuple(tokenLists, fc.infiniteStream(gaps)), 1000, ([tokens, stream]) => {
      const gap = () => stream.next().value;
      const loose = tokens.map((token, index) => {
        const trailing = ']}'.includes(token) && !'[{'.includes(tokens[index - 1]) && gap();
        return (trailing ? `${gap()},` : '') + gap() + token;
      });
      const text = `${loose.join('')}// end`;
      expect(JSON.stringify(parse(text, relaxed))).toBe(JSON.stringify(parse(tokens.join(''))));
    });
  });
});

describe('against JSON.parse', () => {
  it('the scan accepts the same texts, and advises relaxed just where it helps', () => {
    forAll(damagedTexts, 5000, (text) => {
      if (engineAccepts(text)) expect(toStrictJson(text, false)).toBe(text);
      else expect(fault(text)!.includes('relaxed')).toBe(!fault(text, relaxed));
    });
  });

  it('the fault lies in the token where the engine stops', () => {
    // The longest start of the text that V8 has nothing against, except that it ends.
    const engineStop = (text: string) => {
      for (let end = 1; end <= text.length; end++) {
        try {
          JSON.parse(text.slice(0, end));
        } catch (error) {
          if (!new RegExp(`end of JSON|position ${end}\\b`).test(String(error))) return end - 1;
        }
      }
      return text.length;
    };
    forAll(damagedTexts, 1000, (text) => {
      if (engineAccepts(text)) return;
      const index = Number(/:(\d+)/.exec(fault(text)!)![1]) - 1;
      const stop = engineStop(text);
      expect(index).toBeLessThanOrEqual(stop);
      expect(text.slice(index, stop)).toMatch(/^([-+.\w]*|\\\w*|,\s*)$/);
    });
  });

  it('every start of a document is cut short', () => {
    forAll(tokenLists, 150, (tokens) => {
      const text = `[${tokens.join('')}]`;
      for (let end = 1; end < text.length; end++) {
        expect(fault(text.slice(0, end))).toMatch('cut short');
      }
    });
  });
});
