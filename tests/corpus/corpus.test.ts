import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { Serializer, camelToSnake } from 'classwire';
import { dataPath, describeWithData } from '../support/public-data';
import { FeatureCollection, Polygon } from './models/canada';
import { Area, Catalog, Show } from './models/citm';
import { SearchResult, Status, User } from './models/twitter';

const strict = new Serializer({ unknownKeys: 'error' });
const snakeCase = strict.with({ namingPolicy: camelToSnake });
const load = (file) => readFileSync(dataPath('bench', file), 'utf8');

describeWithData('the public documents', () => {
  test('twitter.json reads into instances, with its dates and retweets', () => {
    const { statuses } = snakeCase.deserialize(load('twitter.json'), SearchResult);

    expect(statuses).toHaveLength(100);
    expect(statuses.filter((status) => status.retweetedStatus instanceof Status)).toHaveLength(73);
    expect(statuses.every((status) => status.user instanceof User)).toBe(true);
    expect(statuses[0].createdAt).toEqual(new Date('2014-08-31T00:29:15Z'));
    expect(statuses[0].idStr).toBe('505874924095815681');
  });

  test('citm_catalog.json reads into instances, inside records too', () => {
    const { events, performances } = strict.deserialize(load('citm_catalog.json'), Catalog);
    const areas = performances.flatMap((each) => each.seatCategories).flatMap((each) => each.areas);

    expect(Object.values(events).filter((event) => event instanceof Show)).toHaveLength(184);
    expect(performances).toHaveLength(243);
    expect(areas.filter((area) => area instanceof Area)).toHaveLength(8685);
  });

  test('canada.json reads into instances, with every point', () => {
    const { geometry } = strict.deserialize(load('canada.json'), FeatureCollection).features[0];

    expect(geometry).toBeInstanceOf(Polygon);
    expect(geometry.coordinates).toHaveLength(480);
    expect(geometry.coordinates.flat()).toHaveLength(55_563);
  });

  test.each([
    ['twitter.json', SearchResult, snakeCase],
    ['citm_catalog.json', Catalog, strict],
    ['canada.json', FeatureCollection, strict],
  ])('%s is written back equal to the original', (file, type, serializer) => {
    const text = load(file);
    const value = serializer.deserialize(text, type);
    const written = serializer.serialize(value);

    // Several times quicker than toEqual on documents of this size.
    deepStrictEqual(JSON.parse(written), JSON.parse(text));
    expect(Buffer.from(written).equals(serializer.serializeToBytes(value))).toBe(true);
  });
});
