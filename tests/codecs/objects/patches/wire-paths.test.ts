import {
  DeepPartialOf,
  type Issue,
  JsonComplete,
  JsonFlatten,
  JsonObject,
  JsonProperty,
  JsonType,
  PartialOf,
  RuleError,
  Serializer,
  t,
} from 'classwire';
import { readIssues } from '../../../support/issues';

const message = ({ path }: Issue) => `at ${path}`;
const long = t.string({ minLength: 2 });

class Address {
  @JsonProperty({ path: ['geo', 'zip'], message }) @JsonType(long) zip = '10115';
}

@JsonObject({ tagging: 'wrapper' })
abstract class Payment {}

@JsonObject({ tag: 'card' })
class Card extends Payment {
  @JsonProperty({ name: 'num', message }) @JsonType(long) digits = '42';

  @JsonComplete
  check() {
    if (this.digits === 'stolen') throw new RuleError('Blocked', { member: 'digits' });
  }
}

class Order {
  @JsonProperty({ path: ['owner', 'name'], message }) @JsonType(long) name = 'Ada';
  @JsonFlatten(Address, { prefix: 'to_' }) address = new Address();
  @JsonType(Payment) payment: Payment = new Card();

  @JsonProperty({ path: ['meta', 'blame'] })
  @JsonType(String)
  get blame() {
    return '';
  }
  set blame(member: string) {
    if (member) throw new RuleError('Blamed', { member });
  }
}

const serializer = new Serializer();
const partial = (members: object) => Object.assign(new (DeepPartialOf(Order))(), members);
const issuesOf = (patch: object) => readIssues(() => serializer.populate(new Order(), patch));

describe('the issues of populate are at wire paths', () => {
  test.each([
    [{ owner: { name: 'x' } }, { name: 'x' }, '$.owner.name', undefined],
    [{ to_geo: { zip: 'x' } }, { address: { zip: 'x' } }, '$.to_geo.zip', undefined],
    [
      { payment: { card: { num: 'x' } } },
      { payment: { digits: 'x' } },
      '$.payment.card.num',
      undefined,
    ],
    [
      { payment: { card: { num: 'stolen' } } },
      { payment: { digits: 'stolen' } },
      '$.payment.card.num',
      'Blocked',
    ],
    [{ meta: { blame: 'name' } }, { blame: 'name' }, '$.owner.name', 'Blamed'],
    [{ meta: { blame: 'address' } }, { blame: 'address' }, '$', 'Blamed'],
  ])('for %j and for its partial', (plain, members, path, text) => {
    const expected = [`${path} constraint: ${text ?? `at ${path}`}`];
    expect([issuesOf(plain), issuesOf(partial(members))]).toEqual([expected, expected]);
  });

  test('in the envelope of the instance itself', () => {
    const patch = Object.assign(new (PartialOf(Card))(), { digits: 'x' });
    expect(readIssues(() => serializer.populate(new Card(), patch))).toEqual([
      '$.card.num constraint: at $.card.num',
    ]);
  });
});
