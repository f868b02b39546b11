import { PartialType } from '@nestjs/swagger';
import { sourcesOf } from '../../src/nest/routes/nest-mapped-types';
import { whileReplacing } from '../../src/nest/wrappings';

const [stock, other] = [() => 'stock', () => 'other'];

test('a replaced method is put back when the work throws', () => {
  const owner = { first: stock };
  const work = () => {
    throw new Error(owner.first());
  };
  expect(() => whileReplacing(owner, { first: other }, work)).toThrow('other');
  expect(owner.first).toBe(stock);
});

test('a frozen method is refused by name, and no other stays replaced', () => {
  const owner = { first: stock, second: stock };
  Object.defineProperty(owner, 'second', { writable: false, configurable: false });
  expect(() => whileReplacing(owner, { first: other, second: other }, stock)).toThrow(
    'must replace second for one call, and it is frozen',
  );
  expect(owner).toEqual({ first: stock, second: stock });
});

test("with Object frozen, the source of Nest's mapped type counts as out of sight", () => {
  class Source {}
  expect(sourcesOf(PartialType(Source))).toEqual([Source]);
  // Each test file has built-ins of its own.
  Object.freeze(Object);
  expect(sourcesOf(PartialType(Source))).toBeNull();
});
