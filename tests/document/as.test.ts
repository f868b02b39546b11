import {
  DateFormat,
  EncodeError,
  JsonProperty,
  JsonType,
  Serializer,
  TypeMismatchError,
  camelToSnake,
  t,
} from 'classwire';
import { Json } from 'classwire/document';
import { readIssues } from '../support/issues';

enum Tier {
  Free = 'free',
  Paid = 'paid',
}

class Account {
  @JsonType(t.bigint()) accountId!: bigint;
  @JsonType([Number]) scores: number[] = [];
  @JsonProperty({ type: String, views: ['admin'] }) note = '';
}

const text = `{"data": {"account_id": 9007199254740993, "scores": [1.50], "note": "late"},
  "at": "2024-03-10T08:00:00Z", "stamp": 1710057600, "tier": "paid", "key": "AQI="}`;
const event = Json.parse(text, { serializer: new Serializer({ namingPolicy: camelToSnake }) });

test('reads a class with the document’s serializer', () => {
  const account = event.at('data').as(Account);
  expect(account).toBeInstanceOf(Account);
  expect({ ...account }).toEqual({ accountId: 9007199254740993n, scores: [1.5], note: '' });
  expect(event.at('data').as(Account, { view: 'admin' }).note).toBe('late');
});

test('reads dates, timestamps, enums and bytes', () => {
  const moment = Date.UTC(2024, 2, 10, 8);
  expect(event.at('at').as(Date).getTime()).toBe(moment);
  expect(event.at('stamp').as(t.date(DateFormat.UnixSeconds)).getTime()).toBe(moment);
  expect(event.at('tier').as(t.enum(Tier))).toBe(Tier.Paid);
  expect([...event.at('key').as(t.bytes())]).toEqual([1, 2]);
});

test('gives all issues, with paths from the root of the document', () => {
  const broken = Json.of({ list: [{ scores: [1, 'two'] }] });
  expect(readIssues(() => broken.at('list.0').as(Account)).map((it) => it.split(':')[0])).toEqual([
    '$.list[0].accountId missing',
    '$.list[0].scores[1] type',
  ]);
});

test('neither changes the document nor shares with it', () => {
  const document = Json.parse('{"days":["2024-03-10"],"sizes":[1]}');
  document.as(t.object({ days: [Date], sizes: [Number] })).sizes.push(2);
  expect(String(document)).toBe('{"days":["2024-03-10"],"sizes":[1]}');
});

describe('a document is no look-alike of a class', () => {
  class Mount {
    @JsonType(String) path = '/';
    @JsonType(String) kind = 'none';
  }
  const serializer = new Serializer();
  const source = '{"path":"/var/x","kind":"disk"}';
  const mount = Json.parse(source);

  test.each([
    ['fromPlain', TypeMismatchError, () => serializer.fromPlain(mount, Mount)],
    ['fromPlain of a list', TypeMismatchError, () => serializer.fromPlain([mount], [Mount])],
    ['populate', TypeMismatchError, () => serializer.populate(new Mount(), mount)],
    ['serialize', EncodeError, () => serializer.serialize(mount, Mount)],
    ['serializeToBytes', EncodeError, () => serializer.serializeToBytes(mount, Mount)],
    [
      'toPlain of a shape',
      EncodeError,
      () => serializer.toPlain(mount, t.object({ path: String })),
    ],
    ['a union', EncodeError, () => serializer.serialize(mount, t.union(Mount, Number))],
  ])('%s refuses it', (_, Failure, call) => {
    expect(call).toThrow(Failure);
    expect(call).toThrow('got an instance of Json');
  });

  test.each(['decorated', 'all'] as const)('without a type its data is written: %s', (fields) => {
    expect(serializer.with({ fields }).serialize({ mount })).toBe(`{"mount":${source}}`);
  });
});
