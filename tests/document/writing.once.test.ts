import { runInNewContext } from 'node:vm';
import { DefinitionError, LimitError, Serializer, serialize, t } from 'classwire';
import { Json } from 'classwire/document';
import { thrown, writeIssues } from '../support/issues';

describe('writing', () => {
  const lamp = Json.parse('{ "watts": [40] }');

  test('gives text, with the indent asked for or the serializer’s', () => {
    expect(`${lamp}`).toBe('{"watts":[40]}');
    expect(lamp.at('watts').toString(2)).toBe('[\n  40\n]');
    const pretty = Json.of([1], { serializer: new Serializer({ prettyPrint: true }) });
    expect([String(pretty), pretty.toString(0)]).toEqual(['[\n    1\n]', '[1]']);
    expect(() => lamp.toString(11)).toThrow(DefinitionError);
  });

  test('a document stands for its value in other data', () => {
    for (const write of [JSON.stringify, serialize, Json.encode])
      expect(write({ lamp })).toBe('{"lamp":{"watts":[40]}}');
  });

  test('encode writes plain data of any realm', () => {
    expect(Json.encode({ a: [1, null] })).toBe('{"a":[1,null]}');
    expect(Json.tryEncode([true], 1)).toBe('[\n true\n]');
    expect(Json.encode(runInNewContext('[{ a: Object.create(null) }]'))).toBe('[{"a":{}}]');
    expect(JSON.parse(Json.encode(-0))).toBe(-0);
  });

  const cycle: unknown[] = [];
  cycle.push(cycle);

  test.each([
    [undefined, '$.x type: expected a JSON value, got undefined'],
    [NaN, '$.x type: expected a JSON value, got NaN'],
    [-Infinity, '$.x type: expected a JSON value, got -Infinity'],
    [Array(1), '$.x[0] type: expected a JSON value, got undefined'],
    [new Date(), 'got an instance of Date; a serializer can write it first'],
    [new Map(), 'got an instance of Map'],
    [new (class Lamp {})(), 'got an instance of Lamp'],
    [new (class extends Array {})(), 'got an instance of a subclass of Array'],
    [5n, 'got a bigint'],
    [{ toJSON: () => 1 }, '$.x.toJSON type: expected a JSON value, got a function'],
    [{ [Symbol('s')]: 1 }, 'a symbol as a key'],
    [Object.assign([1], { note: 2 }), 'keys on an array'],
    [cycle, '$.x[0] cycle: this object contains itself'],
  ])('encode and of refuse what would not read back: %#', (x, issue) => {
    expect(writeIssues(() => Json.encode({ x }))).toEqual([expect.stringContaining(issue)]);
    expect(writeIssues(() => Json.of({ x }))).toEqual([expect.stringContaining(issue)]);
    expect(Json.tryEncode({ x })).toBeUndefined();
  });

  test('all faults are listed, up to maxIssues', () => {
    expect(writeIssues(() => Json.encode([NaN, NaN]))).toHaveLength(2);
    expect(writeIssues(() => Json.encode(Array(500).fill(NaN)))).toHaveLength(100);
  });
});

describe('numbers that a double cannot hold', () => {
  const ID = '9007199254740993';
  const text = `{"id":${ID},"prices":[19.90,2,1e400,-0,0.10000000000000000000001]}`;

  test('survive every way through a document', () => {
    const document = Json.parse(text);
    const empty = Json.of({});
    for (const copy of [
      document,
      Json.of(document),
      Json.of(document.value),
      empty.merge(document),
      document.merge({}, { deep: true }),
      empty.patch(empty.diff(document)),
      empty.patch(Json.parse(Json.encode(empty.diff(document)))),
      Json.of({}).set('id', document.query('$.id')[0]).set('prices', document.get('prices')),
    ])
      expect(String(copy)).toBe(text);
    expect(String(Json.parse(ID))).toBe(ID);
  });

  test('keep to their items when an array shifts', () => {
    const list = Json.parse('[1.0,2,3.00]');
    const patched = list.patch([
      { op: 'add', path: '/0', value: 1 },
      { op: 'move', from: '/3', path: '/1' },
    ]);
    expect(String(patched)).toBe('[1,3.00,1.0,2]');
    list.remove('0');
    expect(String(list)).toBe('[2,3.00]');
  });

  test('are forgotten when they are overwritten', () => {
    const document = Json.parse(`{"a":${ID},"b":1.0,"c":2.0}`).set('a', 2 ** 53);
    document.remove('b');
    Object.assign(document.object(), { b: 1, c: 3 });
    expect(String(document)).toBe('{"a":9007199254740992,"c":3,"b":1}');
  });

  test('are read exactly by the exact types', () => {
    const document = Json.parse(text);
    expect(document.at('id').as(t.bigint())).toBe(BigInt(ID));
    expect(document.at('prices.0').as(t.numberText())).toBe('19.90');
    expect(document.number('prices.0')).toBe(19.9);
    expect(() => document.int('id')).toThrow('t.bigint() holds any');
    expect(document.intOrNull('id')).toBeNull();
  });

  test('one that came as a double is never taken for exact', () => {
    const mixed = Json.parse(text).merge(JSON.parse(`{"other":${ID}}`));
    expect(() => mixed.as(t.object({ id: BigInt, other: BigInt }))).toThrow(
      '$.other: expected an exact number',
    );
  });

  test('are compared by value, to the last digit', () => {
    const changes = Json.parse(`[${ID},1.0,100]`).diff(Json.parse('[9007199254740992,1,1e2]'));
    expect(Json.encode(changes)).toBe(
      `[{"op":"replace","path":"/0","value":9007199254740992,"old":${ID}}]`,
    );
    const expecting = (value: unknown) => Json.parse(ID).patch([{ op: 'test', path: '', value }]);
    expect(String(expecting(Json.parse(`${ID}.0`)))).toBe(ID);
    expect(() => expecting(2 ** 53)).toThrow('not the one');
  });

  test('toJSON refuses to round them', () => {
    expect(
      writeIssues(() => JSON.stringify(Json.parse(text))).map((it) => it.split(' ')[0]),
    ).toEqual(['$.id', '$.prices[2]', '$.prices[4]']);
    expect(Json.parse('[19.90,1e21,0.10000000000000001]').toJSON()).toEqual([19.9, 1e21, 0.1]);
  });

  test('work with a serializer and a Json from another copy of the package', async () => {
    await jest.isolateModulesAsync(async () => {
      const other = { ...(await import('classwire')), ...(await import('classwire/document')) };
      expect(other.Json).not.toBe(Json);
      const document = Json.parse(text, { serializer: new other.Serializer() });
      expect(document.at('id').as(t.bigint())).toBe(BigInt(ID));
      expect(String(Json.of({}).merge(other.Json.parse(text)))).toBe(text);
    });
  });
});

describe('depth', () => {
  const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);

  test('every operation works at maxDepth', () => {
    const deep = Json.parse(nested(512));
    expect(String(Json.of([]).patch(Json.of([]).diff(deep)))).toBe(nested(512));
    expect(deep.diff(deep.as(t.json()))).toEqual([]);
    expect(deep.query('$..*')).toHaveLength(511);
  });

  test('nothing takes a document past it, and the error is the core’s', () => {
    const deep = Json.parse(nested(512));
    const core = thrown(LimitError, () => new Serializer().deserialize(nested(513), t.json()));
    expect(thrown(LimitError, () => Json.parse(nested(513))).message).toBe(core.message);
    for (const deepen of [
      () => Json.of([deep]),
      () => Json.encode(JSON.parse(nested(100_000))),
      () => Json.of([]).set('0', deep),
      () => Json.of([]).set(Array(513).fill(0), 1),
      () => Json.of({}).merge({ deep }),
      () => deep.patch([{ op: 'copy', from: '', path: '/0' }]),
      () => Json.of([[], deep.nth(0)]).patch([{ op: 'move', from: '/1', path: '/0/0' }]),
    ])
      expect(deepen).toThrow(LimitError);
  });

  test('running out of stack under a raised limit is a LimitError too', () => {
    const options = { serializer: new Serializer({ maxDepth: Infinity }) };
    const abyss = Json.of([], options).set(Array(100_000).fill(0), 1);
    for (const walk of [
      () => Json.parse(nested(100_000), options),
      () => abyss.toString(),
      () => abyss.toJSON(),
      () => abyss.diff(abyss),
      () => abyss.patch([]),
      () => abyss.as(t.json()),
      () => abyss.query('$..x'),
    ])
      expect(walk).toThrow(LimitError);
  });
});

test('importing classwire alone loads none of this', async () => {
  await jest.isolateModulesAsync(async () => {
    jest.doMock('../../src/document/place', () => {
      throw new Error('a document was loaded');
    });
    await expect(import('classwire')).resolves.toHaveProperty('Serializer');
    await expect(import('classwire/document')).rejects.toThrow('a document was loaded');
    jest.dontMock('../../src/document/place');
  });
});
