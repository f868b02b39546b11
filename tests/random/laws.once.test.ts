import { EncodeError, TypeMismatchError } from 'classwire';
import { RandomModel } from './model';
import { attempt, expectSame } from './outcome';
import { forRandom } from './run';
import { lawfulSnapshot } from './snapshot';

const INEXACT = { inexact: true };

/** The data of a text, with a mark for each number that a double may not give back as it stands. */
function withInexactMarked(text: string) {
  const mark = (token: string) =>
    token[0] === '"' || (`${+token}` === token && Math.abs(+token) < 2 ** 53)
      ? token
      : JSON.stringify(INEXACT);
  return JSON.parse(text.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g, mark));
}

/** A path has only the start of a very long key. */
function stepInto(data, step: string | number) {
  const start = String(step).replace(/…$/, '');
  return (
    data?.[step] ??
    (start === String(step)
      ? undefined
      : Object.entries(data ?? {}).find(([key]) => key.startsWith(start))?.[1])
  );
}

test('a good value is written, and reads back equal from text, bytes and plain data', () => {
  forRandom((dice, note) => {
    const model = new RandomModel(dice, note);
    const { world, call } = model;
    if (world.overlaps) return;
    const { value, lossy } = model.value();
    const mapper = model.serializer({ codegen: !dice.chance(30) }).for(model.root.type);
    const snapshot = (it: unknown) => lawfulSnapshot(it, Boolean(world.settings.references));
    const expectBack = (back: unknown, what: string) => {
      if (!lossy) expectSame(snapshot(back), snapshot(value), what);
    };

    const text = mapper.serialize(value, call);
    note(() => `text: ${text}`);
    expect(text).not.toContain('passwordHash');
    expectBack(mapper.deserialize(text, call), 'from text');
    expectBack(mapper.deserialize(mapper.serializeToBytes(value, call), call), 'from bytes');

    const { result, error } = attempt(world, () => mapper.toPlain(value, call));
    if (!error) {
      expectSame(result, JSON.parse(text), 'plain data');
      return expectBack(mapper.fromPlain(result, call), 'from plain data');
    }
    const marked = withInexactMarked(text);
    for (const { code, path, segments, message } of (error as EncodeError).issues) {
      const found = segments.reduce(stepInto, marked);
      expect([path, code, found]).toEqual([path, 'value', INEXACT]);
      // A member's own message words this issue too.
      if (!['Not so', `value at ${path}`].includes(message))
        expect(message).toMatch('plain data cannot hold this number exactly');
    }
  });
});

test('a value with wrong parts is refused, or else reads back but for constraints', () => {
  forRandom((dice, note) => {
    const model = new RandomModel(dice, note);
    const { world, call } = model;
    if (world.overlaps) return;
    const { value } = model.value(8);
    const mapper = model.serializer().for(model.root.type);
    const written = attempt(world, () => mapper.serialize(value, call));
    if (written.error) return expect(written.error).toBeInstanceOf(EncodeError);
    note(() => `text: ${written.result}`);
    const { error } = attempt(world, () => mapper.deserialize(written.result as string, call));
    if (!error) return;
    expect(error).toBeInstanceOf(TypeMismatchError);
    expect((error as TypeMismatchError).issues.filter((it) => it.code !== 'constraint')).toEqual(
      [],
    );
  });
});
