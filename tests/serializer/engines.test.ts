import { JsonType, Serializer } from 'classwire';
import { canGenerate } from '../../src/codegen/evaluate';

/** Which engine calls a setter and a getter, as the stack shows it. */
function enginesOf(serializer: Serializer) {
  const engines: string[] = [];
  const note = () => engines.push(/eval at/.test(new Error().stack ?? '') ? 'generated' : 'loop');
  class Probe {
    @JsonType(Number) get value() {
      return note();
    }
    set value(_: number) {
      note();
    }
  }
  const probe = serializer.deserialize('{"value":1}', Probe);
  serializer.serialize(probe);
  serializer.serializeToBytes(probe);
  return engines;
}

test('code is generated where eval is allowed, and the loop runs where it is not', () => {
  expect(jest.requireActual('../../src/codegen/evaluate').canGenerate()).toBe(true);
  expect(enginesOf(new Serializer())).toEqual(Array(3).fill(canGenerate() ? 'generated' : 'loop'));
});

test('codegen: false always runs the loop', () => {
  expect(enginesOf(new Serializer({ codegen: false }))).toEqual(['loop', 'loop', 'loop']);
});
