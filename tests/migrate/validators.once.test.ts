import * as validator from 'class-validator';
import { builtIns } from './support/application';

test('it knows every validator of class-validator', () => {
  const others = /^(Validat|Allow|IsOptional|MetadataStorage|[A-Z_\d]+$)/;
  expect(
    Object.keys(validator)
      .filter((it) => /^[A-Z]/.test(it) && !others.test(it))
      .sort(),
  ).toEqual([...builtIns].sort());
});
