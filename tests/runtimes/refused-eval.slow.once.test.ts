import { sandbox } from './sandbox';

/** Lets `grants` functions be made from text, and counts the tries that follow. */
const rationed = (grants: number, error: string) => `
  globalThis.left = ${grants};
  globalThis.Function = new Proxy(Function, {
    construct(target, args) {
      if (left-- <= 0) throw new ${error}('Code generation from strings disallowed');
      return new target(...args);
    },
  })`;

const TEXT = '{"places":[{"name":"a","at":[1,2]}],"next":{"places":[],"next":null}}';

function useEverything(grants: number, error: string) {
  const run = sandbox({ TextEncoder, TextDecoder, TEXT }, rationed(grants, error));
  return run(({ defineModel, deserialize, serialize, serializeToBytes, tryDeserialize, t }) => {
    const text = Reflect.get(globalThis, 'TEXT');
    const place = t.object({ name: String, at: t.tuple(Number, Number) });
    class Route {
      declare places: { name: string; at: [number, number] }[];
      declare next: Route | null;
    }
    defineModel(Route, { places: [place], next: t.nullable(() => Route) });
    const route = deserialize(text, Route);
    const bad = tryDeserialize(text.replace('2', 'true'), Route);
    return {
      written: [serialize(route), new TextDecoder().decode(serializeToBytes(route, Route))],
      path: !bad.ok && bad.error.issues[0].path,
      left: Reflect.get(globalThis, 'left'),
    };
  });
}

test('a refusal at any point of a build changes no result, and ends the tries', async () => {
  const { left, ...expected } = await useEverything(100, 'EvalError');
  expect(expected.written).toEqual([TEXT, TEXT]);
  expect(100 - left).toBeGreaterThan(10);
  for (let grants = 0; grants < 100 - left; grants++) {
    const error = grants % 2 ? 'EvalError' : 'TypeError';
    expect(await useEverything(grants, error)).toEqual({ ...expected, left: grants ? -2 : -1 });
  }
});
