import { DefinitionError } from 'classwire';
import { rejection } from '../../../src/nest/requests/bad-input';

test('an async exceptionFactory is refused, and its rejection is handled', () => {
  const promise = Promise.resolve(new Error());
  const then = jest.spyOn(promise, 'then');
  const setup = { exceptionFactory: () => promise };
  expect(() => rejection(setup as never, [])).toThrow(DefinitionError);
  expect(then).toHaveBeenCalledWith(undefined, expect.any(Function));
});
