import * as transformer from 'class-transformer';
import * as validator from 'class-validator';
import {
  transformerCopies,
  validatorCopies,
  validatorStorage,
} from '../../../src/nest/startup/legacy/storages';

class Account {
  @transformer.Exclude() @validator.IsString() secret!: string;
}

test("finds the application's class-validator", () => {
  expect(validatorStorage()).toBe(validator.getMetadataStorage());
  expect(validatorCopies()).toHaveLength(1);
  expect(validatorCopies()[0].exports.validate).toBe(validator.validate);
  expect(validatorCopies()[0].version).toMatch(/^0\.\d+\.\d+$/);
});

test("finds the application's class-transformer", () => {
  const [{ storage, exports, version }, ...others] = transformerCopies();
  expect([...storage._excludeMetadatas.get(Account)!.keys()]).toEqual(['secret']);
  expect(exports.plainToInstance).toBe(transformer.plainToInstance);
  expect([version, others]).toEqual(['0.5.1', []]);
});
