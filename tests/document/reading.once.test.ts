import { inspect } from 'node:util';
import { DecodeError, DefinitionError, Serializer, TypeMismatchError, t } from 'classwire';
import { Json } from 'classwire/document';
import { readIssues, thrown } from '../support/issues';

const text = JSON.stringify({
  name: 'Harbour line',
  open: true,
  length: 12.5,
  depot: null,
  operator: { name: 'Bayside', office: { city: 'Tartu' } },
  stops: [
    { id: 1, name: 'Quay', zone: 'A', platforms: [1, 2] },
    { id: 2, name: 'Mill', zone: null, platforms: [] },
    { id: 3, name: 'Park', platforms: [4] },
  ],
  'v1.2': { 7: 'seven' },
});
const line = Json.parse(text);

describe('making a document', () => {
  test('takes text, bytes and data', () => {
    expect(Json.parse(Buffer.from(text)).value).toEqual(JSON.parse(text));
    expect(Json.parse(Buffer.from('["é"]', 'utf16le')).value).toEqual(['é']);
    expect(Json.of({ lamp: { watts: 40 } }).int('lamp.watts')).toBe(40);
    expect(Json.of('[1]').string()).toBe('[1]');
  });

  test('a syntax error is the core’s, and undefined from tryParse', () => {
    expect(thrown(DecodeError, () => Json.parse('{\n  oops}'))).toMatchObject({
      line: 2,
      column: 3,
    });
    expect(() => Json.parse({} as never)).toThrow('got an object; use Json.of for parsed data');
    expect(Json.tryParse('{oops}')).toBeUndefined();
    expect(Json.tryParse('null')?.kind).toBe('null');
  });

  test('the serializer’s settings apply', () => {
    const serializer = new Serializer({ relaxed: true, coerce: true, maxSize: 40 });
    const query = Json.parse('{"page": "2", /* next */}', { serializer });
    expect([query.int('page'), query.intOrNull('page')]).toEqual([2, 2]);
    expect(Json.tryParse(text, { serializer })).toBeUndefined();
  });

  test('a wrong option is a fault in the program, also for tryParse', () => {
    expect(() => Json.tryParse('1', { separator: '' })).toThrow(DefinitionError);
    expect(() => Json.of(1, { seperator: '/' } as never)).toThrow('did you mean "separator"?');
    expect(() => Json.parse('1', { serializer: {} as never })).toThrow('must be a Serializer');
    expect(() => line.at(5 as never)).toThrow('A path must be a string, or a list');
  });
});

describe('moving', () => {
  test('a value knows its place', () => {
    const name = line.field('stops').nth(1).field('name');
    expect(name).toMatchObject({
      path: '$.stops[1].name',
      key: 'name',
      kind: 'string',
      value: 'Mill',
    });
    expect(name.parent).toMatchObject({ path: '$.stops[1]', key: 1, kind: 'object' });
    expect([line.path, line.key, line.parent]).toEqual(['$', undefined, undefined]);
    expect(
      line
        .entries()
        .map(([, it]) => it.kind)
        .join(),
    ).toBe('string,boolean,number,null,object,array,object');
    expect(inspect(name)).toBe("{ path: '$.stops[1].name', value: 'Mill' }");
  });

  test('a path is text, or steps for keys that hold the separator', () => {
    expect(line.string('operator.office.city')).toBe('Tartu');
    expect(line.string('stops.2.name')).toBe('Park');
    expect(line.at(['v1.2', 7]).path).toBe('$["v1.2"]["7"]');
    expect(line.field('v1.2').string('7')).toBe('seven');
    expect(line.at('').value).toBe(line.value);
    expect(Json.parse('{"":1}').int([''])).toBe(1);
  });

  test('another separator holds for every value reached or derived', () => {
    const arrows = Json.parse(text, { separator: '->' });
    expect(arrows.string('v1.2->7')).toBe('seven');
    expect(arrows.field('operator').string('office->city')).toBe('Tartu');
    expect(arrows.merge({}).patch([]).lastValidPath('stops->0->x')).toBe('stops->0');
    expect(Json.of(arrows).has('v1.2->7')).toBe(true);
  });

  test.each([
    ['operator.phone.home', '$.operator.phone missing: the key is missing'],
    ['operator.NAME', '$.operator.NAME missing: the key is missing, but there is "name"'],
    ['stops.3', '$.stops[3] missing: the index is not in an array of length 3'],
    ['stops.01', '$.stops type: expected an object, got an array'],
    ['name.0', '$.name type: expected an array, got a string'],
    ['depot.city', '$.depot type: expected an object, got null'],
  ])('at(%j) names the step that fails', (path, issue) => {
    expect(readIssues(() => line.at(path))).toEqual([issue]);
    expect(line.has(path)).toBe(false);
  });

  test('field needs an object, and nth an array', () => {
    expect(() => line.at('stops').field('0')).toThrow('$.stops: expected an object, got an array');
    expect(() => line.field('v1.2').nth(7)).toThrow('expected an array, got an object');
    expect(() => line.at('stops').nth(-1)).toThrow('$.stops[-1]: the index is not in');
  });

  test('the optional moves give undefined for absent and null', () => {
    const zones = line.at('stops').map((stop) => stop.optionalField('zone')?.string());
    expect(zones).toEqual(['A', undefined, undefined]);
    expect(line.at('stops').optionalNth(9)).toBeUndefined();
    expect(line.at('stops').optionalNth(0)?.int('id')).toBe(1);
    expect(line.optionalAt('depot.city.name')).toBeUndefined();
    expect(line.optionalAt('owner.city')).toBeUndefined();
    expect(line.optionalAt('operator.name')?.string()).toBe('Bayside');
  });

  test('the optional moves still fail on the wrong container', () => {
    const issue = ['$.name type: expected an object, got a string'];
    expect(readIssues(() => line.optionalField('name')?.optionalField('short'))).toEqual(issue);
    expect(readIssues(() => line.optionalAt('name.short'))).toEqual(issue);
    expect(() => line.optionalNth(0)).toThrow('expected an array, got an object');
    expect(() => line.at('depot').optionalAt('city')).toThrow('expected an object, got null');
  });

  test('has and lastValidPath tell how far a path leads', () => {
    expect(line.has('depot')).toBe(true);
    expect(line.lastValidPath('operator.office.floor.room')).toBe('operator.office');
    expect(line.lastValidPath('stops.1.id')).toBe('stops.1.id');
    expect(line.lastValidPath('nothing.here')).toBe('');
    expect(line.lastValidPath(['stops', 0, 'x'])).toEqual(['stops', 0]);
  });

  test.each(['constructor', '__proto__', 'toString', 'stops.length', 'name.length', 'stops.map'])(
    'only own keys count: %s',
    (path) => expect([line.has(path), line.get(path)]).toEqual([false, undefined]),
  );

  test('a lookup touches only the values on its way', () => {
    const document = Json.parse(text);
    Object.defineProperty(document.get('stops.0'), 'name', {
      get: () => {
        throw new Error('touched');
      },
    });
    expect(document.int('stops.0.id')).toBe(1);
    expect(document.at('stops').value).toBe(document.array('stops'));
  });
});

describe('reading', () => {
  test('each getter gives its kind', () => {
    expect([line.string('name'), line.boolean('open'), line.number('length')]).toEqual([
      'Harbour line',
      true,
      12.5,
    ]);
    expect([line.int('stops.0.id'), line.number('stops.0.id')]).toEqual([1, 1]);
    expect(line.array('stops.0.platforms')).toEqual([1, 2]);
    expect(line.object('operator.office')).toEqual({ city: 'Tartu' });
  });

  test('a wrong value gets the core’s message, with the whole path', () => {
    const expected = readIssues(() =>
      new Serializer().deserialize(text, t.object({ length: t.int() })),
    );
    expect(readIssues(() => line.int('length'))).toEqual(expected);
    expect(() => line.at('stops').nth(0).string('id')).toThrow(
      '$.stops[0].id: expected a string, got a number',
    );
    expect(() => line.boolean('depot')).toThrow('got null');
    expect(() => line.array('operator')).toThrow('$.operator: expected an array, got an object');
    expect(() => line.object('stops')).toThrow('$.stops: expected an object, got an array');
  });

  test.each([
    ['stringOrNull', 'name', 'open'],
    ['intOrNull', 'stops.0.id', 'length'],
    ['numberOrNull', 'length', 'name'],
    ['booleanOrNull', 'open', 'stops.0.id'],
    ['arrayOrNull', 'stops', 'operator'],
    ['objectOrNull', 'operator', 'stops'],
  ] as const)('%s gives null for an absent or wrong value', (getter, right, wrong) => {
    expect(line[getter](right)).toBe(line.at(right).value);
    expect(line.at(right)[getter]()).toBe(line.at(right).value);
    for (const path of [wrong, 'depot', 'gone', 'name.x']) expect(line[getter](path)).toBeNull();
  });

  test('get gives the fallback only where the path leads nowhere', () => {
    expect(line.get('operator.office')).toEqual({ city: 'Tartu' });
    expect(line.get('operator.phone')).toBeUndefined();
    expect(line.get('operator.phone', 5550)).toBe(5550);
    expect(line.get('a.b.c', false)).toBe(false);
    expect(line.get('depot', 'none')).toBeNull();
  });
});

describe('combining', () => {
  test('keys, entries, items, map and mapValues go through a container', () => {
    const operator = line.at('operator');
    expect(operator.keys()).toEqual(['name', 'office']);
    expect(operator.entries().map(([key, it]) => [key, it.path])[1]).toEqual([
      'office',
      '$.operator.office',
    ]);
    expect(operator.mapValues((it, key) => `${key} ${it.kind}`)).toEqual({
      name: 'name string',
      office: 'office object',
    });
    expect(line.at('stops').items()[2].path).toBe('$.stops[2]');
    expect(line.at('stops').map((it, index) => it.int('id') + index)).toEqual([1, 3, 5]);
    expect(() => operator.items()).toThrow('expected an array');
    expect(() => line.at('stops').keys()).toThrow('expected an object');
  });

  test('readers nest, and a fault keeps its path', () => {
    const stop = (json: Json) => [json.string('name'), json.at('platforms').map((it) => it.int())];
    expect(line.at('stops.0').apply(stop)).toEqual(['Quay', [1, 2]]);
    const broken = Json.of(line).set('stops.2.platforms.0', 'four');
    expect(() => broken.at('stops').map(stop)).toThrow(
      '$.stops[2].platforms[0]: expected an integer',
    );
  });

  test('mapValues keeps __proto__ as a key', () => {
    const mapped = Json.parse('{"__proto__":{"x":1}}').mapValues((it) => it.value);
    expect([Object.keys(mapped), mapped.x]).toEqual([['__proto__'], undefined]);
  });

  const contact = (json: Json) =>
    json.either(
      (it) => it.string('mail'),
      (it) => it.int('phone'),
    );

  test('either takes the first reader that the data suits', () => {
    expect(contact(Json.of({ mail: 'a@example.org', phone: 1 }))).toBe('a@example.org');
    expect(contact(Json.of({ phone: 5550 }))).toBe(5550);
  });

  test('either lists the failure of every branch', () => {
    expect(readIssues(() => contact(Json.of({ phone: 'none' })))).toEqual([
      '$.mail missing: branch 1: the key is missing',
      '$.phone type: branch 2: expected an integer, got a string',
    ]);
    expect(() => contact(line)).toThrow(TypeMismatchError);
  });

  test('either hides no fault of the program', () => {
    const bug = () => {
      throw new RangeError('a bug');
    };
    expect(() => line.either(bug, () => 1)).toThrow('a bug');
    expect(() => line.either()).toThrow(DefinitionError);
  });
});

test.each([
  ['list[0]', '$["list[0]"]: the key is missing; a path is written like "servers.1.url"'],
  ['$.list', '$.$: the key is missing; a path is written like "servers.1.url"'],
  ['a.b', '$.a: the key is missing, but there is "a.b", which needs a list of steps'],
])('the path %s is answered with the form that works', (path, message) => {
  expect(() => Json.of({ list: [1], 'a.b': 2 }).at(path)).toThrow(message);
});
