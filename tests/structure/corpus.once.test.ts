import { Serializer, camelToSnake } from 'classwire';
import { Structure } from 'classwire/structure';
import { loadDocument } from 'classwire/file';
import { SearchResult } from '../corpus/models/twitter';
import { dataPath, describeWithData } from '../support/public-data';

describeWithData('twitter.json', () => {
  test('fits its model, until it is edited', async () => {
    const structure = Structure.from(SearchResult, new Serializer({ namingPolicy: camelToSnake }));
    const result = await loadDocument(dataPath('bench', 'twitter.json'));
    expect(structure.check(result).findings).toEqual([]);
    result.set('statuses.99.user.verified', 'yes').set('statuses.3.user.mood', 'fine');
    expect(structure.check(result).findings.map((it) => [it.severity, it.path])).toEqual([
      ['fatal', '$.statuses[99].user.verified'],
      ['warning', '$.statuses[3].user.mood'],
    ]);
  });
});
