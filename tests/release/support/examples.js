import assert from 'node:assert/strict';
import { read } from './places.js';

const BLOCK = /^( *)```(?:ts|typescript)\b(.*)\n([^]*?)^\1```$/gm;

/** The TypeScript blocks of a page, but for fragments. `runs` is false for those marked no-run. */
export function examplesOf(folder, page) {
  const text = read(folder, page);
  return [...text.matchAll(BLOCK)].flatMap(({ 2: marker, 3: source, index }) => {
    const place = `${page}:${text.slice(0, index).split('\n').length}`;
    assert.match(marker, /^( no-run| fragment)?$/, `${place} has an unknown marker: ${marker}`);
    return marker === ' fragment' ? [] : [{ place, source, runs: !marker }];
  });
}

/** A comment after a `console.log(...)`, on its line or on those right below, shows its output. */
const SHOWN = /console\.log\(.*\)[;,]( \/\/.*)?((?:\n *\/\/.*)*)/g;

const squeeze = (text) => text.replace(/\s+/g, ' ').trim();

/** Asserts that the output has all that the comments show. `…` and `, then` part one into pieces. */
export function assertPrintsAsShown({ source }, output) {
  const pieces = [...source.matchAll(SHOWN)]
    .flatMap(([, beside = '', below]) => (beside + below).split(/^ *\/\/|…|, then /m))
    .map(squeeze)
    .filter(Boolean);
  let rest = ` ${squeeze(output)} `;
  for (const piece of pieces) {
    const at = rest.indexOf(` ${piece} `);
    assert.ok(at >= 0, `A comment shows\n${piece}\nbut the example printed\n${output}`);
    rest = rest.slice(0, at) + rest.slice(at + piece.length + 1);
  }
}
