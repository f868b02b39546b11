import {
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  camelToSnake,
  serialize,
  toPlain,
} from 'classwire';
import { writeIssues } from '../../support/issues';
import { writtenText } from '../../support/written-text';

class Account {
  @JsonType(String) userName = 'ada';
  passwordHash = 'x';
  toJSON() {
    return { ...this };
  }
}
const ACCOUNT = '{"userName":"ada"}';

describe('writing without a type', () => {
  test.each([
    [{ account: new Account(), total: 1 }, '{"account":_,"total":1}'],
    [[[new Account()]], '[[_]]'],
    [new Set([new Account()]), '[_]'],
    [new Map([['a', new Account()]]), '{"a":_}'],
    [new Map([[new Account(), 1]]), '[[_,1]]'],
    [Object.assign(Object.create(null), { a: new Account() }), '{"a":_}'],
    [{ toJSON: () => [new Account()] }, '[_]'],
    [new (class extends Account {})(), '_'],
  ])("applies the class's rules inside %p", (value, form) => {
    expect(writtenText(value)).toBe(form.replace('_', ACCOUNT));
  });

  test('renames the members of a class, but not the keys of a plain object', () => {
    const snake = new Serializer({ namingPolicy: camelToSnake });
    expect(writtenText({ myAccount: new Account() }, undefined, snake)).toBe(
      '{"myAccount":{"user_name":"ada"}}',
    );
  });

  test('knows the built-in types', () => {
    const value = [
      null,
      true,
      1.5,
      2n,
      new Date(0),
      new URL('https://example.com'),
      Buffer.from('hi'),
      new Map([[1, 2]]),
      { gone: undefined },
    ];
    expect(writtenText(value)).toBe(
      '[null,true,1.5,"2","1970-01-01T00:00:00.000Z","https://example.com/","aGk=",{"1":2},{}]',
    );
  });

  test('keeps keys of different kinds apart', () => {
    expect(
      writtenText(
        new Map<unknown, number>([
          [1, 1],
          ['1', 2],
        ]),
      ),
    ).toBe('[[1,1],["1",2]]');
  });

  test('takes toJSON from a class that is not mapped', () => {
    class Id {
      toJSON() {
        return 7;
      }
    }
    expect(writtenText([new Id()])).toBe('[7]');
  });

  test('refuses what would be lost or given away', () => {
    class Row {
      passwordHash = 'x';
    }
    const values = [
      new Row(),
      new Error('x'),
      Promise.resolve(),
      /x/,
      new Float32Array(1),
      () => 1,
      Symbol(),
      undefined,
      NaN,
    ];
    const issues = writeIssues(() => serialize(values));
    expect(issues.map((it) => it.split(' ')[0])).toEqual(values.map((_, index) => `$[${index}]`));
    expect(issues[0]).toBe(
      '$[0] type: an instance of Row cannot be written; decorate its members, or give it a converter or toJSON',
    );
  });

  test('names the path of a cycle through any container', () => {
    const [list, map, self] = [[] as unknown[], new Map(), { toJSON: (): unknown => [self] }];
    list.push({ a: list });
    map.set('a', new Set([map]));
    expect(
      [list, map, self].map((it) => writeIssues(() => serialize(it))[0].split(':')[0]),
    ).toEqual(['$[0].a cycle', '$.a[0] cycle', '$[0] cycle']);
  });

  test('gives plain data that shares nothing with the value', () => {
    const value = { list: [1] };
    const plain = toPlain(value) as typeof value;
    expect(plain).toEqual(value);
    expect(plain.list).not.toBe(value.list);
  });

  test("keeps the fields of an undecorated subclass under fields: 'all'", () => {
    @JsonObject({ fields: 'all' })
    class Base {
      a = 1;
    }
    class Sub extends Base {
      b = 2;
    }
    expect(writtenText(new Sub())).toBe('{"a":1,"b":2}');
    expect(writtenText(new Sub(), Base)).toBe('{"a":1}');
  });
});

describe('writing with a type', () => {
  class Row {
    passwordHash = 'x';
    get userName() {
      return 'ada';
    }
  }
  class Login extends Account {
    @JsonProperty({ type: String }) override passwordHash = 'x';
  }

  test.each([
    ['a literal', { passwordHash: 'x', userName: 'ada' }],
    ['a row with getters', new Row()],
    ['an untagged subclass', new Login()],
    ['an object with toJSON', { userName: 'ada', toJSON: () => 'x' }],
  ])('gives only the declared members of %s', (_, value) => {
    expect(writtenText(value, Account)).toBe(ACCOUNT);
    expect(writtenText([value], [Account])).toBe(`[${ACCOUNT}]`);
    expect(toPlain(value, Account)).toStrictEqual({ userName: 'ada' });
  });
});

test('a mapped member named toJSON is got once, like any other', () => {
  let calls = 0;
  class Odd {
    @JsonType(String) get toJSON(): string {
      throw new Error(`call ${++calls}`);
    }
  }
  expect(writeIssues(() => serialize(new Odd()))).toEqual([
    '$.toJSON custom: the getter threw "call 1"',
  ]);
});
