import { DefinitionError, RuleError, deserialize, fromPlain, serialize, t } from 'classwire';
import { refusedText } from '../../support/wire';

const tidy = t.string({ trim: true, case: 'lower' });

describe('trim and case', () => {
  test('apply before the constraints', () => {
    const email = t.string({ trim: true, case: 'upper', format: 'email', maxLength: 5 });
    expect(deserialize('" a@b.c\\n"', email)).toBe('A@B.C');
    expect(refusedText(t.string({ trim: true, minLength: 1 }), '"  "')).toHaveLength(1);
  });

  test('apply in members, items and keys, and leave the input as it is', () => {
    const type = t.object({
      a: t.string({ trim: true }),
      b: [t.string({ case: 'lower' })],
      c: t.map(tidy, tidy),
    });
    const input = { a: ' A ', b: ['B'], c: { ' K': 'V ' } };
    expect(fromPlain(input, type)).toEqual({ a: 'A', b: ['b'], c: new Map([['k', 'v']]) });
    expect(input).toEqual({ a: ' A ', b: ['B'], c: { ' K': 'V ' } });
  });

  test('do not apply on writing', () => {
    expect(serialize(' A', tidy)).toBe('" A"');
  });

  test('lose no key or item that they make equal to another', () => {
    expect(refusedText(t.map(tidy, Number), '{"a":1,"A":2}')[0]).toContain('distinct keys');
    expect(refusedText(t.set(tidy), '["a"," a"]')[0]).toContain('distinct items');
  });

  test('alone, hide a later branch of text', () => {
    expect(() => deserialize('"a"', t.union(tidy, t.literal('A')))).toThrow('can never be read');
  });
});

describe('a format of your own', () => {
  const own = (test: (text: string) => boolean) =>
    t.string({ trim: true, format: { name: 'code', test } });
  const broken = own(() => {
    throw new Error('out of order');
  });

  test('is named in the issue', () => {
    expect(
      refusedText(
        own(() => false),
        '"a"',
      ),
    ).toEqual(['$ constraint: expected a string with the format code']);
  });

  test('chooses a branch, with one call that gets the trimmed text alone', () => {
    const test = jest.fn((text) => text === 'a');
    const type = t.union(own(test), t.string({ case: 'upper' }));
    expect(deserialize('[" a"," b"]', [type])).toEqual(['a', ' B']);
    expect(test.mock.calls).toEqual([['a'], ['b']]);
  });

  test.each([broken, t.union(broken, String)])('has its exception reported', (type) => {
    expect(refusedText(type, '"z"')).toEqual([
      expect.stringMatching(/^\$ custom: the test of the format code threw.*out of order/),
    ]);
  });

  test('may refuse with a RuleError, which lets a union go on', () => {
    const worded = own(() => {
      throw new RuleError('No such code');
    });
    expect(refusedText(worded, '"z"')).toEqual(['$ constraint: No such code']);
    expect(deserialize('" z"', t.union(worded, String))).toBe(' z');
  });

  test('cannot be async', () => {
    const later = own((async () => false) as never);
    for (const type of [later, t.union(later, String)]) {
      expect(() => deserialize('"a"', type)).toThrow('The test of the format code cannot be async');
    }
  });

  test.each([{ name: 'a' }, { name: '', test: Boolean }, /a/, Boolean, 'url'])(
    'cannot be %p',
    (format) => {
      expect(() => deserialize('"a"', t.string({ format } as never))).toThrow(DefinitionError);
    },
  );
});
