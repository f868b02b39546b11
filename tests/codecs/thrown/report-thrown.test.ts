import {
  DefinitionError,
  JsonComplete,
  JsonCreator,
  JsonType,
  RuleError,
  Serializer,
  TypeMismatchError,
  camelToSnake,
  deserialize,
  fromPlain,
  t,
} from 'classwire';
import { readIssues, thrown, writeIssues } from '../../support/issues';

const snake = new Serializer({
  namingPolicy: camelToSnake,
  messages: (it) => (it.code === 'constraint' ? 'reworded' : undefined),
});
const raise = (error: unknown) => (): never => {
  throw error;
};
const TEXT = 'A company needs a VAT number';
const noVat = new RuleError(TEXT, { member: 'vatId', rule: 'vat', params: { for: 'company' } });

let toThrow: unknown;

class Signup {
  @JsonType(String) kind = 'company';
  @JsonType(t.optional(String)) vatId?: string;

  @JsonComplete
  check() {
    throw toThrow;
  }
}

beforeEach(() => void (toThrow = noVat));

test("a RuleError is a constraint issue with exactly its text, at the member's wire path", () => {
  expect(
    thrown(TypeMismatchError, () => snake.fromPlain([{ kind: 'company' }], [Signup])).issues,
  ).toEqual([
    {
      path: '$[0].vat_id',
      segments: [0, 'vat_id'],
      code: 'constraint',
      message: TEXT,
      rule: 'vat',
      params: { for: 'company' },
    },
  ]);
});

test('a RuleError of another copy of the package counts', () => {
  jest.isolateModules(() => {
    const other = jest.requireActual('../../../src/errors/errors');
    expect(other.RuleError).not.toBe(RuleError);
    toThrow = new other.RuleError(TEXT, { member: 'vatId' });
  });
  expect(readIssues(() => snake.fromPlain({}, Signup))).toEqual([`$.vat_id constraint: ${TEXT}`]);
});

test('populate reports it and takes its changes back', () => {
  const signup = new Signup();
  expect(readIssues(() => snake.for(Signup).populate(signup, { kind: 'club' }))).toEqual([
    `$.vat_id constraint: ${TEXT}`,
  ]);
  expect(signup.kind).toBe('company');
});

test('a creator, a converter and a test name members too', () => {
  class Made {
    @JsonType(t.optional(String)) vatId?: string;
    @JsonCreator
    static of(): Made {
      throw noVat;
    }
  }
  const Wire = t.object({ vatId: t.optional(String) });
  const types = [
    Made,
    t.custom(Wire, { read: raise(noVat), write: raise(noVat) }),
    t.refine(Wire, raise(noVat), 'unused'),
  ];
  for (const type of types) {
    expect(readIssues(() => snake.fromPlain({}, type))).toEqual([`$.vat_id constraint: ${TEXT}`]);
  }
});

test('an accessor names a member of its own object, or else itself', () => {
  class Firm {
    @JsonType(t.optional(String)) vatId?: string;
    @JsonType(String)
    get legalForm(): string {
      throw toThrow;
    }
    set legalForm(_: string) {
      throw toThrow;
    }
  }
  toThrow = new AggregateError([noVat, new RuleError('No such form')]);
  const expected = (at: string) => [
    `${at}.vat_id constraint: ${TEXT}`,
    `${at}.legal_form constraint: No such form`,
  ];
  const data = { legal_form: 'Ltd' };
  expect(readIssues(() => snake.fromPlain([data], [Firm]))).toEqual(expected('$[0]'));
  expect(readIssues(() => snake.for(Firm).populate(new Firm(), data))).toEqual(expected('$'));
  expect(writeIssues(() => snake.serializeToBytes([new Firm()], [Firm]))).toEqual(expected('$[0]'));
});

test('other exceptions in an AggregateError stay masked, and maxIssues holds', () => {
  toThrow = new AggregateError([new AggregateError([noVat]), new Error('no company'), noVat]);
  expect(readIssues(() => snake.with({ maxIssues: 2 }).fromPlain({}, Signup))).toEqual([
    `$.vat_id constraint: ${TEXT}`,
    '$ custom: a @JsonComplete method threw "no …"',
  ]);
});

test('a DefinitionError in an AggregateError goes through', () => {
  toThrow = new AggregateError([noVat, new DefinitionError('wrong')]);
  expect(() => fromPlain({}, Signup)).toThrow(DefinitionError);
});

test.each([{ params: { n: 1n } }, { params: [] }, { member: 1 }])(
  'a RuleError refuses options that cannot be sent (%#)',
  (options) => {
    expect(() => new RuleError('x', options as never)).toThrow(DefinitionError);
  },
);

test("a thrown TypeMismatchError gives each of its issues, and only the user's words escape masking", () => {
  const Inner = t.object({
    size: Number,
    level: t.literal('low'),
    note: t.string({ minLength: 9, message: 'Say more than "hunter2"' }),
  });
  const Embedded = t.custom(String, { read: (text) => deserialize(text, Inner), write: String });
  const read = () => fromPlain(['{"size":"1","level":"hunter2","note":""}'], [Embedded]);
  expect(readIssues(read)).toEqual([
    '$[0].size custom: expected a number, got a string',
    '$[0].level custom: expected "low", got "…"',
    '$[0].note custom: Say more than "hunter2"',
  ]);
  for (const { cause } of thrown(TypeMismatchError, read).issues)
    expect(cause).toBeInstanceOf(TypeMismatchError);
});
