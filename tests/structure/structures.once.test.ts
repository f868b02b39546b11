import { DefinitionError, LimitError, Serializer } from 'classwire';
import { Predicate, Structure as S, type Structure } from 'classwire/structure';
import { found } from './support';

describe('kinds', () => {
  const texts = [
    'true',
    '3',
    '3.0',
    '1e400',
    '3.5',
    '9007199254740993.5',
    '"3"',
    'null',
    '[]',
    '{}',
  ];

  test.each([
    ['boolean', 'true'],
    ['integer', '3 3.0 1e400'],
    ['double', '3.5 9007199254740993.5'],
    ['number', '3 3.0 1e400 3.5 9007199254740993.5'],
    ['string', '"3"'],
    ['scalar', 'true 3 3.0 1e400 3.5 9007199254740993.5 "3"'],
    ['null', 'null'],
    ['array', '[]'],
    ['object', '{}'],
    ['any', texts.join(' ')],
  ] as const)('%s accepts %s', (kind, accepted) => {
    expect(texts.filter((text) => S[kind]().check(text).ok).join(' ')).toBe(accepted);
  });

  test('a wrong number is told by its sort', () => {
    expect(found(S.integer(), 1.5)).toEqual(['fatal $: expected an integer, got a fraction']);
    expect(found(S.double(), 1)).toEqual([
      'fatal $: expected a number with a fraction, got an integer',
    ]);
  });
});

describe('objects', () => {
  const parcel = S.object({ label: S.string().optional(), weight: S.number() });

  test.each([
    [{ label: 'books', weight: 2 }, []],
    [{ weight: 0.5 }, []],
    [{ label: 'books', weight: 'light' }, ['fatal $.weight: expected a number, got a string']],
    [{ label: 7, weight: 2 }, ['fatal $.label: expected a string, got a number']],
    [{ label: null, weight: 2 }, ['fatal $.label: expected a string, got null']],
    [{ label: 'books' }, ['fatal $.weight: expected a number; the key is missing']],
  ])('required and optional keys: %j', (data, findings) => {
    expect(found(parcel, data)).toEqual(findings);
  });

  test('they nest, and a check goes on after a finding', () => {
    const van = S.object({ load: parcel, seats: S.integer() });
    expect(found(van, { load: { weight: 1 }, seats: 2 })).toEqual([]);
    expect(found(van, { load: { wieght: 1, colour: 'red' }, seats: [] })).toEqual([
      'warning $.load.wieght: the key is unknown; did you mean "weight"?',
      'warning $.load.colour: the key is unknown',
      'fatal $.load.weight: expected a number; the key is missing',
      'fatal $.seats: expected an integer, got an array',
    ]);
  });

  test('only own keys count, on both sides', () => {
    expect(found(S.object({ toString: S.string() }), JSON.parse('{"__proto__":1}'))).toEqual([
      'warning $.__proto__: the key is unknown',
      'fatal $.toString: expected a string; the key is missing',
    ]);
  });

  test('a placeholder allows any other key with a value of its kind', () => {
    const words = S.object({ version: S.integer() }).placeholder(S.string());
    expect(found(words, { version: 2, yes: 'jah', "isn't": 'pole' })).toEqual([]);
    expect(found(words, { version: 'two', no: false })).toEqual([
      'fatal $.version: expected an integer, got a string',
      'warning $.no: expected a string, got a boolean',
    ]);
    expect(found(words, { verison: 2 })[0]).toContain('did you mean "version"?');
    expect(found(words.placeholder(parcel), { version: 1, a: 'x', b: {} })).toEqual([
      'fatal $.b.weight: expected a number; the key is missing',
    ]);
  });

  test('a method leaves its structure as it was', () => {
    parcel.placeholder(S.any()).optional();
    expect(found(parcel, { weight: 1, x: 1 })).toHaveLength(1);
    expect(found(S.object({ parcel }), {})).toHaveLength(1);
  });
});

describe('several allowed kinds', () => {
  const pin = S.object({ x: S.integer(), note: S.string() });
  const data = ['home', false, { x: 3, note: 'well' }];

  test('an array takes each of its kinds of item, and warns of others', () => {
    const list = S.array(S.string(), S.boolean(), pin);
    expect(found(list, data)).toEqual([]);
    expect(found(list, [1, { x: 3 }])).toEqual([
      'warning $[0]: expected a string, a boolean or an object, got a number',
      'fatal $[1].note: expected a string; the key is missing',
    ]);
    expect(found(S.array(), data)).toEqual([]);
  });

  test('mixed does the same for one value, where another kind is fatal', () => {
    const mixed = S.mixed(S.string(), S.boolean(), pin);
    expect(found(S.array(mixed), data)).toEqual([]);
    expect(found(mixed, null)).toEqual([
      'fatal $: expected a string, a boolean or an object, got null',
    ]);
  });

  test('among several of one kind, the closest supplies the findings', () => {
    const shape = S.mixed(pin, S.object({ route: S.array(pin) }));
    expect(found(shape, { route: [] })).toEqual([]);
    expect(found(shape, { x: 1 })).toEqual(['fatal $.note: expected a string; the key is missing']);
    const findings = found(shape, { route: [{}, {}, {}] });
    expect(findings.filter((it) => it.startsWith('fatal $.route['))).toHaveLength(6);
  });
});

describe('branches', () => {
  const by = (value: string) => Predicate.siblingHasValue('by', value);
  const trip = S.object({ by: S.string() })
    .branch('rail', by('train'), { seat: S.integer() })
    .branch('road', by('car'), { tolls: S.boolean() });

  test('a branch whose predicate holds adds its keys, and is an info', () => {
    expect(found(trip, { by: 'train', seat: 12 })).toEqual(['info $: the branch "rail" applies']);
    expect(trip.check({ by: 'car', tolls: true }).ok).toBe(true);
    expect(found(trip, { by: 'car', seat: 12 })).toEqual([
      'info $: the branch "road" applies',
      'warning $.seat: the key belongs to the branch "rail", which does not apply',
      'fatal $.tolls: expected a boolean; the key is missing',
    ]);
  });

  test('every branch that holds applies, also to a key declared twice', () => {
    const twice = trip.branch('numbered', (it) => it.has('seat'), { seat: S.number() });
    expect(found(twice, { by: 'train', seat: 1.5 }).slice(1)).toEqual([
      'info $: the branch "numbered" applies',
      'fatal $.seat: expected an integer, got a fraction',
    ]);
  });

  test('a number of them can be required', () => {
    expect(found(trip, { by: 'foot' })).toEqual([]);
    expect(found(trip.requireBranches(1), { by: 'foot' })).toEqual([
      'fatal $: expected exactly 1 of the branches "rail", "road" to apply, got none',
    ]);
    const any = trip.branch('any', Predicate.always);
    const train = { by: 'train', seat: 1 };
    expect(found(any.requireBranches(0, 1), train)[0]).toMatch(/at most 1 .* got "rail", "any"$/);
    expect(any.requireBranches(1, Infinity).check(train).ok).toBe(true);
  });

  test('a branch may bring placeholders, branches and audits of its own', () => {
    const cabin = S.object({ deck: S.integer() })
      .placeholder(S.string())
      .branch('upper', (it) => it.int('deck') > 2, { view: S.boolean() })
      .audit((_, report) => report.info('bring a coat'));
    const voyage = trip.branch('sea', by('ship'), cabin);
    expect(found(voyage, { by: 'ship', deck: 3, view: true, meal: 'fish' })).toEqual([
      'info $: the branch "sea" applies',
      'info $: the branch "upper" applies',
      'info $: bring a coat',
    ]);
    expect(found(voyage, { by: 'ship' })).toContain(
      'fatal $.deck: expected an integer; the key is missing',
    );
  });
});

describe('recursion', () => {
  const folder = S.root((root) =>
    S.object({ name: S.string(), folders: S.array(root).optional() }),
  );

  test('root hands a structure to itself', () => {
    const tree = (leaf: object) => ({
      name: 'a',
      folders: [{ name: 'b' }, { name: 'c', folders: [leaf] }],
    });
    expect(found(folder, tree({ name: 'd' }))).toEqual([]);
    expect(found(folder, tree({ name: 4 }))).toEqual([
      'fatal $.folders[1].folders[0].name: expected a string, got a number',
    ]);
  });

  test('lazy lets two structures name each other', () => {
    const question: Structure = S.object({ answer: S.lazy(() => answer) });
    const answer = S.object({ next: question.optional() });
    expect(found(question, { answer: { next: {} } })).toEqual([
      'fatal $.answer.next.answer: expected an object; the key is missing',
    ]);
  });

  const chain = (depth: number) => `${'{"next":'.repeat(depth)}1${'}'.repeat(depth)}`;

  test.each([
    [
      'options of one kind',
      (link: Structure) => S.mixed(S.object({ next: link, a: S.null() }), S.object({ next: link })),
    ],
    [
      'a key that a branch declares again',
      (link: Structure) =>
        S.object({ next: link }).branch('again', Predicate.always, { next: link }),
    ],
  ])('the work is linear with %s, down to maxDepth', (_, define) => {
    let visits = 0;
    const structure = S.root((root) => define(root.audit(() => void visits++)));
    expect(structure.check(chain(512)).subtree('fatal')).toHaveLength(1);
    expect(visits).toBeLessThan(512 * 4);
  });

  test('deeper data is a LimitError, also when the stack runs out first', () => {
    const link = S.root((root) => S.object({ next: root }));
    expect(() => link.check(chain(513))).toThrow(LimitError);
    expect(() => S.any().check(JSON.parse(chain(513)))).toThrow(LimitError);
    const serializer = new Serializer({ maxDepth: Infinity });
    for (const depth of [5000, 100_000])
      expect(() => link.check(chain(depth), { serializer })).toThrow(LimitError);
  });
});

test.each([
  [() => S.object({ a: S.string as never }), 'The field "a" must be a structure'],
  [() => S.array(String as never), 'An item must be a structure'],
  [() => S.object().branch('b', Predicate.always, S.string() as never), 'must add fields'],
  [() => S.object().branch('b', {} as never), 'The predicate of the branch "b" must be a function'],
  [() => S.object().requireBranches(1), 'must follow at least as many branches'],
  [() => S.lazy(() => undefined as never).check('1'), 'The result of lazy must be a structure'],
  [() => S.root((root) => S.mixed(S.null(), root)).check('1'), 'contains itself'],
])('a wrong definition is a DefinitionError: %#', (define, message) => {
  expect(define).toThrow(DefinitionError);
  expect(define).toThrow(message);
});
