import { instanceToPlain } from 'class-transformer';
import { JsonType } from 'classwire';
import { refusingMapped } from '../../../src/compat/transform/stock-watch';

class Account {
  @JsonType(Number) id = 2;
  password = 'secret';
}

/** A copy of the library whose storage nobody is shown, as in a bundle. */
function hiddenCopy() {
  let copy;
  jest.isolateModules(() => (copy = jest.requireActual('class-transformer')));
  return copy.instanceToPlain;
}

test('a copy that is out of sight is watched too, and Map is left as it was', () => {
  const before = Object.getOwnPropertyDescriptor(Map.prototype, 'get');
  expect(() => refusingMapped(hiddenCopy(), new Account())).toThrow('mapped class Account');
  expect(Object.getOwnPropertyDescriptor(Map.prototype, 'get')).toEqual(before);
});

// Each test file has built-ins of its own.
describe('with Map.prototype frozen', () => {
  beforeAll(() => void Object.freeze(Map.prototype));

  test('an installed copy writes, and is kept from mapped classes', () => {
    expect(refusingMapped(instanceToPlain, { id: 1 })).toEqual({ id: 1 });
    expect(() => refusingMapped(instanceToPlain, new Account())).toThrow('mapped class Account');
  });

  test('a copy that is out of sight is refused, every time', () => {
    const write = hiddenCopy();
    expect(() => refusingMapped(write, new Account())).toThrow('out of the bundle');
    expect(() => refusingMapped(write, new Account())).toThrow('out of the bundle');
  });
});
