import { JsonExtra, JsonObject, JsonType, Serializer, deserialize, t } from 'classwire';
import { readIssues } from '../../../support/issues';

const REF = '{"$ref":"12"}';
const ISSUE =
  '$ type: expected an object, got a $ref to one; only a class reads it, under references: true';

class User {
  @JsonType(String) name = '';
}

@JsonObject({ version: 2, migrations: { 1: (data) => ({ ...data, name: 'new' }) } })
class Stored extends User {}

describe('without references, a $ref', () => {
  it.each([User, Stored, t.object({}), t.object({ name: String })])(
    'is one issue for type %#',
    (type) => {
      expect(readIssues(() => deserialize(REF, type))).toEqual([ISSUE]);
      expect(readIssues(() => new Serializer({ coerce: true }).deserialize(REF, type))).toEqual([
        ISSUE,
      ]);
    },
  );

  it('is no empty patch', () => {
    expect(readIssues(() => new Serializer().populate(new User(), REF))).toEqual([ISSUE]);
  });

  it('goes to a type that declares or collects the key', () => {
    class Open {
      @JsonExtra rest = {};
    }
    expect(deserialize(REF, Open).rest).toEqual({ $ref: '12' });
    expect(deserialize(REF, t.object({ $ref: String }))).toEqual({ $ref: '12' });
    expect(deserialize(REF, t.union(User, t.record(String)))).toStrictEqual({ $ref: '12' });
  });

  it.each(['{"$ref":"#/a"}', '{"$ref":12}', '{"$ref":"12","b":1}'])(
    'in %s is an ignored key',
    (text) => {
      expect(deserialize(text, User)).toEqual(new User());
    },
  );
});
