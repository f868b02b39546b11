import { t } from 'classwire';
import { toJsonSchema } from 'classwire/schema';
import { Structure } from 'classwire/structure';
import { TARGETS } from './ajv';

const price = t.number({ min: 0, exclusiveMin: 0, max: 5, exclusiveMax: 9, multipleOf: 0.01 });
const type = t.object({
  site: t.string({ trim: true, format: 'http-url' }),
  id: t.string({ format: { name: 'objectId', test: (it) => it.length === 24 } }),
  prices: t.array(price, { unique: true }),
  debt: t.number({ exclusiveMax: 0 }),
});

test.each(TARGETS)('%s shows formats, the stricter bounds and unique', (target) => {
  const isOld = target === 'openapi-3.0';
  expect(toJsonSchema(type, { target }).properties).toEqual({
    site: { type: 'string', format: 'uri' },
    id: { type: 'string', format: 'objectId' },
    prices: {
      type: 'array',
      uniqueItems: true,
      items: {
        type: 'number',
        maximum: 5,
        multipleOf: 0.01,
        ...(isOld ? { minimum: 0, exclusiveMinimum: true } : { exclusiveMinimum: 0 }),
      },
    },
    debt: {
      type: 'number',
      ...(isOld ? { maximum: 0, exclusiveMaximum: true } : { exclusiveMaximum: 0 }),
    },
  });
});

test('the output schema shows none, since writing checks none', () => {
  expect(JSON.stringify(toJsonSchema(type, { direction: 'output' }))).not.toMatch(
    /format|unique|exclusive|multiple/,
  );
});

test('a structure checks them too', () => {
  const report = Structure.from(type).check({
    site: ' http://a.b ',
    id: '1',
    prices: [1, 1],
    debt: 0,
  });
  expect(JSON.stringify(report).match(/the format \w+|repeats item 0|less than 0/g)).toEqual([
    'the format objectId',
    'repeats item 0',
    'less than 0',
  ]);
});
