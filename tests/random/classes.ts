import {
  DeepPartialOf,
  IntersectionOf,
  JsonFlatten,
  type JsonObjectOptions,
  JsonProperty,
  OmitOf,
  PartialOf,
  PickOf,
  defineModel,
  t,
} from 'classwire';
import { type Lineage, declareClass, makeInstance, slotOf } from './declare-class';
import { type Constructor, decorate } from './dialects';
import { type ClassSpec, type Member, peek, put, specs } from './instances';
import { KeyPool } from './key-pool';
import type { Maker } from './maker';
import { type Body, addExtra, addMember } from './members';
import { arrayOf, nullableOf, optionalOf, randomShape, unionOf } from './shapes';
import type { Shape, World } from './world';

function rootOptions({ world }: Lineage): JsonObjectOptions {
  const options: JsonObjectOptions = {};
  if (world.dice.chance(10)) options.unknownKeys = world.dice.pick(['error', 'ignore']);
  if (world.dice.chance(10)) options.skipDefault = world.dice.chance(70);
  if (world.dice.chance(10)) options.nullAsAbsent = world.dice.chance(70);
  if (!world.dice.chance(35)) return options;
  // It changes its argument, which must be a copy.
  const migration = (from: number) => (data: Record<string, unknown>) => {
    world.called(`migration: from ${from}`);
    for (const it of Object.values(data)) if (Array.isArray(it)) it.reverse();
    return data;
  };
  return { ...options, version: 3, migrations: { 1: migration(1), 2: migration(2) } };
}

function maybeExtra(body: Body) {
  return body.world.dice.chance(20) ? [addExtra(body)] : [];
}

/** Sometimes holds a literal with the instance's members and one more, as an ORM's row would. */
function withLookAlikes(spec: ClassSpec): Shape {
  const slot = slotOf(spec);
  return {
    ...slot,
    make(maker) {
      if (!maker.dice.chance(15)) return slot.make(maker);
      const [instance, row] = [makeInstance(maker, spec, {}), { passwordHash: 'secret' }];
      specs.set(row, spec);
      for (const member of spec.members) put(row, member, peek(instance, member.name));
      maker.features.add('look-alike');
      return row;
    },
  };
}

function plain(lineage: Lineage): Shape[] {
  return [
    withLookAlikes(declareClass(lineage, { options: rootOptions(lineage), more: maybeExtra })),
  ];
}

function subclassed(lineage: Lineage): Shape[] {
  const { dice, settings } = lineage.world;
  const parent = declareClass(lineage, { options: rootOptions(lineage) });
  const rename = ({ dialect, type, keys, lines }: Body) => {
    const { name, storage, returns } = dice.pick(parent.members);
    if (storage !== 'field' || !returns || settings.skipInheritedProperties) return [];
    const key = keys.take();
    decorate(dialect, type, { name, kind: 'field' }, JsonProperty(key));
    lines.push(`renames ${JSON.stringify(name)} to ${JSON.stringify(key)}`);
    return [];
  };
  const child = declareClass(lineage, { parent, more: dice.chance(50) ? rename : maybeExtra });
  return [slotOf(parent), slotOf(child)];
}

function flattening(lineage: Lineage): Shape[] {
  const { world, keys } = lineage;
  const { dice } = world;
  const field = (name: string, shape: Shape, ...features: string[]): Member => ({
    name,
    shape,
    storage: 'field',
    optional: false,
    returns: true,
    features,
  });
  // An object without a key to write would read back as absent.
  const alwaysWritten = ({ dialect, type, lines }: Body) => {
    const name = keys.take();
    decorate(dialect, type, { name, kind: 'field' }, JsonProperty({ type: Boolean }));
    lines.push(`field ${JSON.stringify(name)}: Boolean`);
    return [
      field(name, {
        source: 'Boolean',
        type: Boolean,
        kinds: ['boolean'],
        features: [],
        make: (it) => it.dice.chance(50),
      }),
    ];
  };
  const known = world.otherKeys.length;
  const flatten = (inner: ClassSpec) => (body: Body) => {
    const name = keys.take();
    const prefix = dice.pick(['', `${inner.name}~`]);
    // It has no identity on the wire, so each is a new one.
    const own = { ...slotOf(inner), make: (maker: Maker) => makeInstance(maker, inner, {}) };
    const mayLack = world.settings.allowMissing ? optionalOf : dice.pick([optionalOf, nullableOf]);
    const shape = dice.chance(40) ? mayLack(own) : own;
    decorate(body.dialect, body.type, { name, kind: 'field' }, JsonFlatten(shape.type, { prefix }));
    for (const [key] of world.otherKeys.slice(known)) world.otherKeys.push([prefix + key]);
    body.lines.push(`flattens ${JSON.stringify(name)}: ${shape.source} behind "${prefix}"`);
    return [field(name, shape, '@JsonFlatten')];
  };
  let inner = declareClass(lineage, { more: alwaysWritten });
  if (dice.chance(30)) {
    const addInner = flatten(inner);
    inner = declareClass(lineage, { more: (body) => [...alwaysWritten(body), ...addInner(body)] });
  }
  const more = (body: Body) => [...flatten(inner)(body), ...maybeExtra(body)];
  return [withLookAlikes(declareClass(lineage, { options: rootOptions(lineage), more }))];
}

function family(lineage: Lineage): Shape[] {
  const { dice } = lineage.world;
  const tags = [
    ...dice.pick([
      ['a', 'b', 'c', 'd'],
      [0, 1, 2.5, 3],
      ['__proto__', 'x"\n', 7, ''],
      [true, false, 'true', 1].map((it, index) => (index < 2 ? it : `t${it}`)),
    ]),
  ];
  const discriminator = dice.chance(70) ? lineage.keys.take() : undefined;
  const options = {
    ...rootOptions(lineage),
    ...(discriminator !== undefined && { discriminator }),
  };
  const variants: ClassSpec[] = [];
  if (dice.chance(25)) options.fallback = () => variants[variants.length - 1].type;
  if (dice.chance(20)) options.tag = tags.pop();
  const tagMember = ({ dialect, type, lines }: Body): Member[] => {
    if (discriminator === undefined || !dice.chance(30)) return [];
    const shape = { ...randomShape(lineage.world, 0), type: t.union(String, Number, Boolean) };
    decorate(
      dialect,
      type,
      { name: discriminator, kind: 'field' },
      JsonProperty({ type: shape.type }),
    );
    lines.push('declares its discriminator');
    const flags = { optional: false, returns: true, isTag: true };
    return [
      { name: discriminator, shape, storage: 'field', ...flags, features: ['tag as a member'] },
    ];
  };
  const base = declareClass(lineage, { options, more: tagMember });
  const isNested = dice.chance(30);
  for (const tag of tags.slice(0, dice.between(2, 3))) {
    const parent = (isNested && variants[0]) || base;
    const more = parent === base && isNested ? undefined : maybeExtra;
    variants.push(declareClass(lineage, { parent, options: { tag }, more }));
  }
  const leaves = variants.slice(isNested ? 1 : 0).map((it) => slotOf(it));
  return [
    { ...unionOf(leaves), features: ['union by tag'] },
    leaves[0],
    slotOf(base, base.tag === undefined ? variants : [...variants, base], 'polymorphism'),
  ];
}

/** A family whose tag is around the object, beside it, in its parent or on two levels. */
function placedFamily(lineage: Lineage): Shape[] {
  const { world, keys } = lineage;
  const { dice } = world;
  const form = dice.pick(['wrapper', 'content', 'tagFrom', 'second level'] as const);
  const options: JsonObjectOptions = {
    ...rootOptions(lineage),
    ...(form === 'wrapper' ? { tagging: form } : { discriminator: keys.take() }),
    ...(form === 'content' && { content: keys.take() }),
  };
  const base = declareClass(lineage, { options });
  const inner = form === 'second level' && { discriminator: keys.take() };
  const first = declareClass(lineage, { parent: base, options: { tag: ['a', 'aa'], ...inner } });
  const variants = [
    first,
    declareClass(lineage, { parent: first, options: { tag: '__proto__' }, more: maybeExtra }),
    declareClass(lineage, { parent: base, options: { tag: 'c' }, more: maybeExtra }),
  ];
  const slot = slotOf(base, variants, `tags: ${form}`);
  if (form !== 'tagFrom') {
    return [
      slot,
      slotOf(first, variants.slice(0, 2), `tags: ${form}`),
      unionOf(variants.slice(1).map((it) => slotOf(it, [it], `tags: ${form}`))),
    ];
  }
  const more = (body: Body) => [addMember(body, slot, { tagFrom: keys.take() })];
  return [slotOf(declareClass(lineage, { more }))];
}

function generic(lineage: Lineage): Shape[] {
  const { world } = lineage;
  const parameter: Shape = {
    source: 't.param(0)',
    type: t.param(0),
    kinds: [],
    features: ['generic'],
    make: (maker) => maker.make(maker.argument as Shape),
  };
  const slot = world.dice.pick([(it: Shape) => it, arrayOf, nullableOf])(parameter);
  const spec = declareClass(lineage, { more: (body) => [addMember(body, slot)] });
  return world.dice.times(1, 2, (): Shape => {
    const argument = randomShape(world, 1);
    return {
      source: `t.generic(${spec.name}, ${argument.source})`,
      type: t.generic(spec.type, argument.type),
      kinds: ['object'],
      features: [],
      make(maker) {
        const outer = maker.argument;
        maker.argument = argument;
        const instance = makeInstance(maker, spec, this);
        maker.argument = outer;
        return instance;
      },
    };
  });
}

function mapped(lineage: Lineage): Shape[] {
  const { dice, sources } = lineage.world;
  const source = declareClass(lineage, {});
  const kind = dice.pick(['PartialOf', 'PickOf', 'OmitOf', 'IntersectionOf'] as const);
  const second = kind === 'IntersectionOf' ? declareClass(lineage, {}) : undefined;
  const names = source.members.filter(() => dice.chance(50)).map((it) => it.name);
  const type: Constructor = {
    PartialOf: () => PartialOf(source.type),
    PickOf: () => PickOf(source.type, names as never[]),
    OmitOf: () => OmitOf(source.type, names as never[]),
    IntersectionOf: () => IntersectionOf(source.type, (second as ClassSpec).type),
  }[kind]();
  const isKept = ({ name, storage }: Member) =>
    storage !== 'private' && kind !== (names.includes(name) ? 'OmitOf' : 'PickOf');
  const partial = ({ shape }: Member) => ({
    shape: optionalOf(shape),
    optional: true,
    initial: undefined,
  });
  const members = [...source.members, ...(second?.members ?? [])]
    .filter(isKept)
    .map((it): Member => ({ ...it, storage: 'field', ...(kind === 'PartialOf' && partial(it)) }));
  const name = `C${sources.length}`;
  sources.push(`${name} = ${kind}(${source.name}, ${second?.name ?? JSON.stringify(names)})`);
  const spec: ClassSpec = { type, name, members, making: 'constructor', features: [kind] };
  lineage.world.declared.push(type);
  specs.set(type.prototype, spec);
  return [slotOf(source), slotOf(spec)];
}

/** A deep partial of a class that holds another, whose values hold partials in turn. */
function deepPartial(lineage: Lineage): Shape[] {
  const { sources, declared } = lineage.world;
  const leaf = (): Shape => arrayOf(randomShape(lineage.world, 0));
  const partialOf = (held: Shape, partial = held): [whole: Shape, partial: Shape] => {
    const source = defineModel(
      class {
        held: unknown;
        other: unknown;
      },
      { held: held.type as never, other: t.int() },
    );
    const type = DeepPartialOf(source) as Constructor;
    const flags = { storage: 'field', optional: true, returns: true, features: [] } as const;
    const members = [{ name: 'held', shape: optionalOf(partial), ...flags }];
    const name = `C${sources.length}`;
    sources.push(`${name} = DeepPartialOf(defineModel({ held: ${held.source}, other: t.int() }))`);
    const spec: ClassSpec = {
      type,
      name,
      members,
      making: 'constructor',
      features: ['DeepPartialOf'],
    };
    specs.set(type.prototype, spec);
    declared.push(type);
    return [{ ...slotOf(spec), type: source }, slotOf(spec)];
  };
  return [partialOf(...partialOf(leaf()))[1]];
}

/** Declares a class or a few related ones, and adds them to the world's slots. */
export function addClasses(world: World) {
  const { dice } = world;
  const making = dice.chance(30)
    ? dice.pick(['creator', 'creator', 'no constructor'] as const)
    : 'constructor';
  const fields = dice.chance(15) ? dice.pick(['all', 'all', 'decorated'] as const) : undefined;
  const lineage = { world, making, fields, keys: new KeyPool(world, '@type') } as const;
  world.slots.push(
    ...dice.pick([
      plain,
      plain,
      flattening,
      subclassed,
      family,
      family,
      placedFamily,
      generic,
      mapped,
      mapped,
      deepPartial,
    ])(lineage),
  );
}
