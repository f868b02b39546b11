import { t } from 'classwire';
import { KeyPool } from './key-pool';
import { define, randomFloat, randomKey, randomNumber, randomString } from './leaves';
import type { Maker } from './maker';
import { NUMBER, STRING, converted, randomMapKey, randomScalar } from './scalar-shapes';
import { lawfulSnapshot } from './snapshot';
import { Box, type Shape, type World } from './world';

type Builder = (world: World, child: () => Shape) => Shape;

const ALL_KINDS = ['string', 'number', 'boolean', 'null', 'array', 'object'];

function composite(
  name: string,
  parts: Shape[],
  kinds: readonly string[],
  make: Shape['make'],
  ...options: object[]
): Shape {
  const sources = [...parts.map((it) => it.source), ...options.map((it) => JSON.stringify(it))];
  return {
    source: `t.${name}(${sources.join(', ')})`,
    type: Reflect.get(t, name)(...parts.map((it) => it.type), ...options),
    kinds,
    features: [`t.${name}`],
    make,
  };
}

export function arrayOf(item: Shape): Shape {
  const shape = composite('array', [item], ['array'], (it) => it.some(() => it.make(item)));
  return { ...shape, type: [item.type] };
}

export function nullableOf(inner: Shape): Shape {
  return composite('nullable', [inner], ['null', ...inner.kinds], (maker) => {
    if (maker.isSpent || maker.dice.chance(30)) return null;
    const value = maker.make(inner);
    // A converter that writes `null` overlaps with the `null` beside it, as in a union.
    let wire = value;
    while (wire instanceof Box) wire = wire.held;
    maker.lossy ||= wire === null && value !== null;
    return value;
  });
}

export function optionalOf(inner: Shape): Shape {
  return composite('optional', [inner], inner.kinds, (maker) =>
    maker.dice.chance(35) ? undefined : maker.make(inner),
  );
}

export function unionOf(branches: Shape[]): Shape {
  const kinds = branches.flatMap((it) => it.kinds);
  return composite('union', branches, kinds, (maker) => maker.make(maker.dice.pick(branches)));
}

export function recordOf(value: Shape, allows: (key: string) => boolean = () => true): Shape {
  return composite('record', [value], ['object'], (maker) => {
    const record = {};
    const keys = maker.some(() =>
      maker.dice.chance(10) ? maker.dice.pick(['$ref', '$id', '@type']) : randomKey(maker.dice),
    );
    for (const key of new Set(keys.filter(allows))) define(record, key, maker.make(value));
    return record;
  });
}

export function setOf(item: Shape): Shape {
  return composite('set', [item], ['array'], (it) => new Set(it.some(() => it.make(item))));
}

export function mapOf(key: Shape, value: Shape): Shape {
  return composite('map', [key, value], ['array', 'object'], (maker) => {
    const keys = maker.some(() => maker.make(key));
    const distinct = new Map(keys.map((it) => [JSON.stringify(lawfulSnapshot(it, true)), it]));
    return new Map([...distinct.values()].map((it) => [it, maker.make(value)]));
  });
}

function randomJson(maker: Maker, depth: number): unknown {
  const { dice } = maker;
  const child = () => randomJson(maker, depth - 1);
  return dice.pick([
    () => null,
    () => dice.chance(50),
    () => randomNumber(dice),
    () => randomString(dice),
    () => (depth ? maker.some(child) : []),
    () => (depth ? Object.fromEntries(maker.some(() => [randomKey(dice), child()])) : {}),
  ])();
}

export const JSON_SHAPE = composite('json', [], ALL_KINDS, (maker) => randomJson(maker, 2));

const UNKNOWN_SHAPE = composite('unknown', [], ALL_KINDS, JSON_SHAPE.make);

/** With a `tag`, one literal member tells it from the other branches of a union. */
function plainObject(world: World, child: () => Shape, tag?: string): Shape {
  const { dice } = world;
  const keys = new KeyPool(world, 'kind');
  const members = dice.times(0, 3, () => {
    const isOptional = dice.chance(25);
    return { name: keys.take(), isOptional, shape: isOptional ? optionalOf(child()) : child() };
  });
  if (tag) {
    const shape = { ...composite('literal', [], [], () => tag, tag as never) };
    members.push({ name: 'kind', isOptional: false, shape });
  }
  return {
    source: `t.object({${members.map((it) => `${JSON.stringify(it.name)}: ${it.shape.source}`).join(', ')}})`,
    type: t.object(Object.fromEntries(members.map((it) => [it.name, it.shape.type]))),
    kinds: ['object'],
    features: tag ? ['t.object', 'union by a literal'] : ['t.object'],
    make(maker) {
      const object = {};
      for (const { name, isOptional, shape } of members) {
        const value = maker.make(shape);
        maker.noteSkipped(value, !isOptional);
        if (value !== undefined || maker.dice.chance(50)) define(object, name, value);
      }
      return object;
    },
  };
}

/** Any class, also the one being declared or a later one. Its wrapper lets the values end. */
function recursive(world: World): Shape {
  const back = world.dice.below(3);
  const next = world.slots.length + world.dice.below(2);
  const target = () => world.slots[Math.min(next + back, world.slots.length - 1)];
  const shape: Shape = {
    get source() {
      return `() => slot ${next + back} or the last`;
    },
    type: world.dice.chance(50) ? ((() => target().type) as never) : t.lazy(() => target().type),
    kinds: ['object'],
    features: [],
    make: (maker) => maker.make(target()),
  };
  return world.dice.pick([nullableOf, arrayOf, recordOf])(shape);
}

/** A type that holds itself with no class in between. */
function tree(_: World, child: () => Shape): Shape {
  const self: Shape = {
    source: 'itself',
    type: t.lazy(() => node.type),
    kinds: ['array'],
    features: ['recursion without a class'],
    make: (maker) => maker.make(node),
  };
  const node = tupleOf([child(), arrayOf(self)]);
  return node;
}

function tupleOf(items: Shape[], optional: Shape[] = []): Shape {
  const declared = optional.map(optionalOf);
  return composite('tuple', [...items, ...declared], ['array'], (maker) =>
    [...items, ...optional.slice(0, maker.dice.below(optional.length + 1))].map((it) =>
      maker.make(it),
    ),
  );
}

function unionOrPreprocess(union: Builder): Builder {
  return (world, child) => {
    if (!(world.preprocesses ??= world.dice.chance(25))) return union(world, child);
    const inner = child();
    return {
      ...inner,
      source: `t.preprocess(${inner.source})`,
      type: t.preprocess((value) => (world.called('preprocess: fn'), value), inner.type),
      features: ['t.preprocess'],
      make: (maker) => maker.make(inner),
    };
  };
}

const COMPOSITES: Builder[] = [
  (_, child) => arrayOf(child()),
  (_, child) => arrayOf(child()),
  (_, child) => nullableOf(child()),
  (_, child) => nullableOf(child()),
  (_, child) => {
    const item = child();
    const make = (maker: Maker) => maker.some(() => maker.make(item), 1);
    return composite('array', [item], ['array'], make, { minItems: 1, maxItems: 3 });
  },
  (world) => {
    const item = world.dice.pick([STRING, NUMBER]);
    const make = (maker: Maker) => [...new Set(maker.some(() => maker.make(item)))];
    const inRecords = (maker: Maker) => make(maker).map((it) => ({ a: it }));
    return world.dice.chance(50)
      ? composite('array', [item], ['array'], make, { unique: true })
      : composite('array', [recordOf(item)], ['array'], inRecords, { unique: true });
  },
  ({ dice }) => {
    const float: Shape = {
      source: 'Number',
      type: Number,
      kinds: ['number'],
      features: [],
      make: (maker) => randomFloat(maker.dice),
    };
    const item = dice.chance(50) ? tupleOf([float, float]) : float;
    const make = (maker: Maker) => maker.dice.times(5, 20, () => maker.make(item));
    return { ...composite('array', [item], ['array'], make), features: ['many floats'] };
  },
  (_, child) => setOf(child()),
  ({ dice }, child) => tupleOf(dice.times(0, 3, child), dice.chance(30) ? [child()] : []),
  ({ dice }, child) => recordOf(dice.chance(20) ? optionalOf(child()) : child()),
  (world, child) => mapOf(randomMapKey(world), child()),
  plainObject,
  unionOrPreprocess((world, child) =>
    unionOf(['a', 'b'].map((tag) => plainObject(world, child, tag))),
  ),
  unionOrPreprocess((world, child) => {
    const mayOverlap = world.dice.chance(15);
    const branches: Shape[] = [];
    for (const branch of world.dice.times(2, 4, child)) {
      const overlaps = branches.some((it) => it.kinds.some((kind) => branch.kinds.includes(kind)));
      world.overlaps ||= overlaps && mayOverlap;
      if (!overlaps || mayOverlap) branches.push(branch);
    }
    return unionOf(branches);
  }),
  ({ dice }) => dice.pick([JSON_SHAPE, UNKNOWN_SHAPE]),
  (world, child) => converted(world, child()),
  (world, child) => {
    const inner = child();
    const test = () => (world.called('refine: test'), true);
    return {
      ...inner,
      source: `t.refine(${inner.source})`,
      type: t.refine(inner.type, test, 'refused'),
      features: ['t.refine'],
      make: (maker) => maker.make(inner),
    };
  },
  tree,
];

export function randomShape(world: World, depth: number): Shape {
  const { dice, slots } = world;
  if (depth && dice.chance(45))
    return dice.pick(COMPOSITES)(world, () => randomShape(world, depth - 1));
  // Cycles need both recursion and references, and would otherwise be rare.
  if (dice.chance(world.settings.references ? 30 : 12)) return recursive(world);
  return slots.length && dice.chance(25) ? dice.pick(slots) : randomScalar(world);
}
