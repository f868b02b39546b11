import SwaggerParser from '@apidevtools/swagger-parser';
import { buildSchemas } from '../../src/schema/builder';
import { RandomModel } from '../random/model';
import { forRandom } from '../random/run';
import { parseForAjv } from './ajv';

test('the schemas of random models are valid in an OpenAPI 3.0 document', async () => {
  const schemas = {};
  forRandom((dice, note) => {
    const model = new RandomModel(dice, note);
    if (!model.isValid) return;
    const request = { type: model.root.type, serializer: model.serializer(), ...model.call };
    const built = buildSchemas(
      [
        { ...request, direction: 'input' },
        { ...request, direction: 'output' },
      ],
      {
        target: 'openapi-3.0',
        refPrefix: '#/components/schemas/',
        takenNames: Object.keys(schemas),
      },
    );
    Object.assign(schemas, built.definitions);
    for (const root of built.schemas) schemas[`root.${Object.keys(schemas).length}`] = root;
  }, 0.2);
  expect(Object.keys(schemas).length).toBeGreaterThan(0);
  const document = {
    openapi: '3.0.0',
    info: { title: '', version: '' },
    paths: {},
    components: { schemas },
  };
  // The parser has Ajv's trouble with odd names.
  await SwaggerParser.validate(parseForAjv(JSON.stringify(document)), {
    resolve: { external: false },
  });
});
