import fc from 'fast-check';
import { JsonObject, JsonType, LimitError, Serializer, deserialize, t } from 'classwire';
import { CUT, nestsDeeperThan } from '../../src/text/nesting';
import { toStrictJson } from '../../src/text/syntax';
import { runInNode } from '../support/node-process';
import { damagedTexts, fault, forAll, tokenLists } from './support';

const nest = (levels: number, open: string, core: string, close: string) =>
  open.repeat(levels) + core + close.repeat(levels);

it.each(['[', '{"a":', '["]]",', '["\\"]",[],', '[ '])('notices steep nesting by %s', (open) => {
  expect(nestsDeeperThan(1000, open.repeat(100_000))).toBe(true);
});

it('takes no bracket in a string for a level', () => {
  expect(nestsDeeperThan(1000, `["\\"${'['.repeat(100_000)}"]`)).toBe(false);
});

it('cuts out only what lies too deep', () => {
  const deep = nest(300, '[', '1,/**/', ']');
  expect(toStrictJson(`[[1,${deep},[2,/**/],],3]`, true, 2)).toBe(`[[1,${CUT},[2]],3]`);
});

it('finds the same fault in what it cuts out', () => {
  forAll(
    fc.oneof(
      damagedTexts,
      tokenLists.map((it) => it.join('')),
    ),
    1000,
    (text) => {
      const deep = nest(6, '[', text, ']');
      const result = (levels: number) => {
        try {
          return toStrictJson(deep, false, levels) && 'sound';
        } catch (error) {
          return (error as Error).message;
        }
      };
      expect(result(1)).toBe(result(Infinity));
    },
  );
});

it('allows any depth under an ignored key, and checks its syntax', () => {
  const text = (core: string) => `{"junk":${nest(100_000, '[', core, ']')},"a":1}`;
  expect(deserialize(text('1'), t.object({ a: Number }))).toEqual({ a: 1 });
  expect(fault(text('01'))).toBe('1:100009 a number with a leading zero');
});

it('never shows a migration data that was cut', () => {
  const last = (node) => (node.next ? last(node.next) : node);
  @JsonObject({ version: 2, migrations: { 1: last } })
  class Tail {
    @JsonType(Number) value = 0;
  }
  const text = nest(100, '{"next":', '{"value":1,}', '}');
  expect(() => new Serializer({ maxDepth: 3, relaxed: true }).deserialize(text, Tail)).toThrow(
    /deeper than maxDepth/,
  );
  expect(() => deserialize(nest(100_000, '[', '', ']'), t.json())).toThrow(LimitError);
});

it('survives megabytes of brackets and of nested ids on a small heap', () => {
  expect(runInNode(`${__dirname}/small-heap.ts`, ['--max-old-space-size=64'])).toEqual({
    text: 'LimitError',
    bytes: 'LimitError',
    unclosed: 'DecodeError',
    objects: 'LimitError',
    ignored: 'read',
    populate: 'LimitError',
    strays: 'read',
  });
});
