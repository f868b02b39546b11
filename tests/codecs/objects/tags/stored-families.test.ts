import { JsonObject, JsonProperty, Serializer } from 'classwire';
import { refusedText } from '../../../support/wire';

const graphs = new Serializer({ references: true });

@JsonObject({
  discriminator: 'kind',
  version: 2,
  migrations: { 1: ({ type, title }) => ({ kind: type, name: title }) },
})
abstract class Entry {
  @JsonProperty() name = '';
}
@JsonObject({ tag: 'note' })
class Note extends Entry {}

const OLD = '{"$id":"1","type":"note","title":"a"}';
const REF = '{"$ref":"1"}';

test.each([
  ['after', `[${OLD},${REF}]`],
  ['before', `[${REF},${OLD}]`],
])(
  'a $ref %s an object finds it, though its migration moves the tag and drops the $id',
  (_, text) => {
    const [first, second] = graphs.deserialize(text, [Entry]);
    expect(first).toStrictEqual(Object.assign(new Note(), { name: 'a' }));
    expect(second).toBe(first);
  },
);

test('a version that is too new is reported at its place, also after a $ref has searched past it', () => {
  expect(refusedText([Entry], `[${REF},{"$version":3},${OLD}]`, graphs)).toEqual([
    '$[1].$version value: version 3 is newer than 2, the newest known',
  ]);
});
