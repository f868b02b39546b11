import { JsonComplete, JsonCreator, JsonObject, type JsonObjectOptions } from 'classwire';
import { type Constructor, decorate, decorateClass } from './dialects';
import { type ClassSpec, type Member, hiddenValues, peek, put, specOf, specs } from './instances';
import type { KeyPool } from './key-pool';
import { define } from './leaves';
import type { Maker } from './maker';
import { type Body, addBareField, addMember } from './members';
import type { Shape, World } from './world';

/** What the classes of one hierarchy share. */
export interface Lineage {
  readonly world: World;
  readonly keys: KeyPool;
  readonly making: ClassSpec['making'];
  /** The option `fields` of the classes without a parent. */
  readonly fields?: 'all' | 'decorated';
}

export interface Declaration {
  readonly parent?: ClassSpec;
  readonly options?: JsonObjectOptions;
  /** Adds members beside the random ones. */
  readonly more?: (body: Body) => Member[];
}

function addHook({ world, type, dialect, lines }: Body, name: string) {
  define(type.prototype, name, () => world.called(`hook: ${name} of ${type.name}`));
  const decorator = world.dice.pick([JsonComplete, JsonComplete()]);
  decorate(dialect, type, { name, kind: 'method' }, decorator);
  lines.push(`hook ${name}`);
}

function addCreator({ world, type, dialect }: Body, members: readonly Member[]) {
  define(type, 'create', (given: object) => {
    world.called(`creator: ${type.name} from ${Object.keys(given)}`);
    const instance = Object.create(type.prototype);
    for (const member of members)
      if (Object.hasOwn(given, member.name)) put(instance, member, peek(given, member.name));
    return Object.freeze(instance);
  });
  decorate(dialect, type, { name: 'create', kind: 'method', static: true }, JsonCreator);
}

export function declareClass(
  lineage: Lineage,
  { parent, options: given, more }: Declaration,
): ClassSpec {
  const { world, making, fields } = lineage;
  const options = { ...given, ...(fields && !parent && { fields }) };
  const { dice } = world;
  const name = `C${world.sources.length}`;
  const own: Member[] = [];
  const definesFields = dice.chance(50);
  const Parent: Constructor = parent?.type ?? class {};
  const type = class extends Parent {
    constructor() {
      super();
      world.calls.push(`constructor: ${name}`);
      if (!hiddenValues.has(this)) hiddenValues.set(this, new Map());
      for (const member of own)
        if (member.initial || definesFields) put(this, member, member.initial?.());
    }
  };
  Object.defineProperty(type, 'name', { value: name });

  const dialect = dice.pick(['legacy', 'standard'] as const);
  const body: Body = { ...lineage, type, dialect, lines: [] };
  const mapsAll = (fields ?? world.settings.fields) === 'all';
  const member = () => (mapsAll && dice.chance(50) ? addBareField(body) : addMember(body));
  own.push(...(more?.(body) ?? []), ...dice.times(1, 4, member));
  const inherited = (parent?.members ?? []).map((it) =>
    world.settings.skipInheritedProperties ? { ...it, returns: false } : it,
  );
  if (world.settings.skipInheritedProperties)
    for (const { key } of inherited) if (key !== undefined) world.otherKeys.push([key]);
  const members = [...inherited, ...own];
  const infers = members.some((it) => it.features.some((name) => name.startsWith('inferred')));
  world.declared.push(type);
  if (mapsAll || infers) world.sampled.push(type);
  if (dice.chance(35)) addHook(body, dice.pick(['complete', 'check']));
  if (making === 'creator') addCreator(body, members);
  const allOptions = making === 'no constructor' ? { ...options, construct: false } : options;
  if (Object.keys(allOptions).length) decorateClass(dialect, type, JsonObject(allOptions));

  const head = `class ${name} extends ${parent?.name} (${dialect}, ${making}) ${JSON.stringify(options)}`;
  world.sources.push([head, ...body.lines].join('\n  '));
  const features = [
    `${dialect} dialect`,
    making,
    ...(mapsAll ? [`fields: 'all' as ${fields ? 'an option' : 'a setting'}`] : []),
    ...(parent ? ['inheritance', ...parent.features] : []),
    ...Object.keys(options).map((it) => `option ${it}`),
  ];
  const spec = { type, name, members, making, tag: [options.tag].flat()[0], features };
  specs.set(type.prototype, spec);
  return spec;
}

/** An instance used before: under `references` also one that is still open, which makes a cycle. */
function reused(maker: Maker, pool: object[]) {
  const { open, world, features } = maker;
  // A cycle through a creator, or without references, is an error, so only wrong values have one.
  const lastCreator = open.map((it) => specOf(it)?.making).lastIndexOf('creator');
  const candidates = pool.filter((it) =>
    open.includes(it)
      ? maker.wrongPercent || (world.settings.references && open.indexOf(it) > lastCreator)
      : lastCreator < 0 || !features.has('cycle'),
  );
  if (!candidates.length || !maker.dice.chance(30)) return undefined;
  const instance = maker.dice.pick(candidates);
  if (maker.world.settings.references)
    maker.features.add(maker.open.includes(instance) ? 'cycle' : 'shared reference');
  return instance;
}

/** Instances of one `pool` may stand in for each other. */
export function makeInstance(maker: Maker, spec: ClassSpec, poolKey: unknown = spec): object {
  const pool = maker.reusable.get(poolKey) ?? [];
  maker.reusable.set(poolKey, pool);
  const known = reused(maker, pool);
  if (known) return known;
  if (pool.some((it) => maker.open.includes(it))) maker.features.add('recursion');

  const instance = Object.create(spec.type.prototype);
  hiddenValues.set(instance, new Map());
  pool.push(instance);
  maker.open.push(instance);
  for (const member of spec.members) {
    const value = member.isTag ? spec.tag : maker.make(member.shape);
    if (member.returns) maker.noteSkipped(value, !member.optional && !member.initial, member.skips);
    if (value !== undefined || maker.dice.chance(50)) put(instance, member, value);
    for (const feature of member.features) maker.features.add(feature);
  }
  maker.open.pop();
  for (const feature of spec.features) maker.features.add(feature);
  return instance;
}

/** A slot of the class, whose values are instances of the given ones. */
export function slotOf(spec: ClassSpec, choices = [spec], ...features: string[]): Shape {
  return {
    source: spec.name,
    type: spec.type,
    kinds: ['object'],
    features,
    make: (maker) => makeInstance(maker, maker.dice.pick(choices)),
  };
}
