import {
  type Issue,
  JsonExtra,
  JsonIgnore,
  JsonProperty,
  type JsonPropertyOptions,
  JsonType,
} from 'classwire';
import { type Constructor, type Dialect, type Element, decorate } from './dialects';
import { type ClassSpec, type Member, hiddenValues, peek, put } from './instances';
import type { KeyPool } from './key-pool';
import { HOSTILE_KEYS, INDEX_KEYS } from './leaves';
import { Maker } from './maker';
import { JSON_SHAPE, nullableOf, optionalOf, randomShape, recordOf } from './shapes';
import { type Typing, byInitialValue, randomTyping } from './typings';
import type { Shape, World } from './world';

/** The class that members are being added to. */
export interface Body {
  readonly world: World;
  readonly type: Constructor;
  readonly dialect: Dialect;
  readonly keys: KeyPool;
  readonly making: ClassSpec['making'];
  /** The lines that a failure shows. */
  readonly lines: string[];
}

interface Visibility {
  readonly options?: JsonPropertyOptions;
  readonly ignore?: [direction?: 'serialize' | 'deserialize'];
  readonly reads: boolean;
  readonly writes: boolean;
}

function randomVisibility({ dice, view, settings }: World): Visibility {
  if (!dice.chance(25)) return { reads: true, writes: true };
  const [isAdmin, isShown] = [view === 'admin', Boolean(settings.includeProtected)];
  return dice.pick<Visibility>([
    { ignore: [], reads: false, writes: false },
    { ignore: ['serialize'], reads: true, writes: false },
    { ignore: ['deserialize'], reads: false, writes: true },
    { options: { protected: true }, reads: isShown, writes: isShown },
    { options: { views: ['admin'] }, reads: isAdmin, writes: isAdmin },
    { options: { views: { serialize: ['admin'] } }, reads: true, writes: isAdmin },
    { options: { views: { deserialize: ['admin'] } }, reads: isAdmin, writes: true },
  ]);
}

function randomStorage({ world: { dice }, dialect, making }: Body): Member['storage'] {
  if (!dice.chance(20)) return 'field';
  const canBePrivate = dialect === 'standard' && making === 'constructor';
  return dice.pick(['accessor', 'getter', canBePrivate ? 'private' : 'accessor']);
}

function defineElement(
  { world, type }: Body,
  name: string,
  storage: Member['storage'],
  { initial }: Typing,
): Element {
  if (storage === 'field') return { name, kind: 'field' };
  const get = (target: object) => {
    // To infer the type, each serializer calls it once more on first use.
    if (!initial && !world.samples.has(target)) world.called(`getter: ${name}`);
    return peek(target, name);
  };
  const set = (target: object, value: unknown) => {
    world.called(`setter: ${name}`);
    put(target, { name, storage }, value);
  };
  if (storage === 'private')
    return { name, kind: 'field', access: { has: (it: object) => hiddenValues.has(it), get, set } };
  Object.defineProperty(type.prototype, name, {
    get() {
      return get(this);
    },
    ...(storage === 'accessor' && {
      set(value) {
        set(this, value);
      },
    }),
  });
  return { name, kind: 'getter' };
}

function keyFeatures(key: string) {
  if (HOSTILE_KEYS.includes(key)) return ['hostile key', `key ${key}`];
  return INDEX_KEYS.includes(key) ? ['integer-like key'] : [];
}

export function addMember(body: Body, given?: Shape, more?: JsonPropertyOptions): Member {
  const { world, type, dialect, keys, making } = body;
  const { dice } = world;
  const storage = randomStorage(body);
  const name = keys.take((it) => storage === 'field' || !(it in Object.prototype));
  const visibility = randomVisibility(world);
  const reads = visibility.reads && storage !== 'getter';
  const typing: Typing = given ? { shape: given, features: [] } : randomTyping(world);
  const declared = typing.shape;
  const options: JsonPropertyOptions = { ...visibility.options, ...more };
  if (dice.chance(25)) options.name = keys.take();
  else if (dice.chance(10)) options.path = keys.takePath();
  if (dice.chance(15)) options.aliases = dice.times(1, 2, () => keys.take());
  if (dice.chance(10))
    options.message = dice.pick(['Not so', (it: Issue) => `${it.code} at ${it.path}`]);
  if (dice.chance(10)) options.nullable = true;
  for (const option of ['skipNull', 'skipEmptyArray', 'skipDefault', 'nullAsAbsent'] as const)
    if (dice.chance(5)) options[option] = dice.chance(70);
  const held = options.nullable ? nullableOf(declared) : declared;
  const replay = !given && making === 'constructor' && dice.chance(25) ? dice.replay() : undefined;
  const initial = typing.initial ?? (replay && (() => new Maker(world, replay(), 0).make(held)));
  const hasDefault = initial && making === 'constructor';
  // What is read and never written must be able to stay away.
  const optional = dice.chance(25) || (reads && !visibility.writes && !hasDefault);
  const isWrapped = optional && !typing.isImplied && dice.chance(50);
  if (optional && !isWrapped) options.optional = true;

  const shape = isWrapped ? optionalOf(declared) : declared;
  const decorators: unknown[] = typing.decorator ? [typing.decorator] : [];
  if (typing.isImplied) {
    if (!typing.decorator || Object.keys(options).length) decorators.push(JsonProperty(options));
  } else if (dice.chance(50)) decorators.push(JsonType(shape.type), JsonProperty(options));
  else decorators.push(JsonProperty({ ...options, type: shape.type }));
  if (visibility.ignore)
    decorators.push(visibility.ignore.length ? JsonIgnore(...visibility.ignore) : JsonIgnore);
  const element = defineElement(body, name, storage, typing);
  for (const decorator of dice.chance(50) ? decorators.reverse() : decorators)
    decorate(dialect, type, element, decorator);

  const key = options.path?.at(-1) ?? options.name ?? world.settings.namingPolicy?.(name) ?? name;
  for (const alias of options.aliases ?? []) world.otherKeys.push([alias, key]);
  if (!visibility.writes)
    world.otherKeys.push(...(options.path ?? [key]).map((it): [string] => [it]));
  const said = JSON.stringify({ ...options, ignore: visibility.ignore, default: initial && true });
  body.lines.push(`${storage} ${JSON.stringify(name)}: ${shape.source} ${said} ${typing.features}`);
  return {
    name,
    key,
    storage,
    optional,
    skips: options,
    // An `undefined` that has a default is an exception to law 1.
    shape: optional && !initial ? optionalOf(held) : held,
    initial,
    returns: reads && visibility.writes,
    features: [
      storage,
      ...Object.keys(options).map((it) => `option ${it}`),
      ...(visibility.ignore ? ['@JsonIgnore'] : []),
      ...(hasDefault ? ['default'] : []),
      ...typing.features,
      ...keyFeatures(key),
    ],
  };
}

/** A field without a decorator, which `fields: 'all'` maps. */
export function addBareField({ world, keys, lines }: Body): Member {
  const { dice, settings } = world;
  const name = (dice.chance(20) ? '_' : '') + keys.take();
  const { shape, initial, features } = byInitialValue(world, true);
  const isProtected = name.startsWith('_');
  const returns = !isProtected || Boolean(settings.includeProtected);
  const key = settings.namingPolicy?.(name) ?? name;
  if (!returns) world.otherKeys.push([key]);
  lines.push(`bare field ${JSON.stringify(name)}: ${shape.source}`);
  return {
    name,
    key,
    shape,
    storage: 'field',
    optional: false,
    initial,
    returns,
    features: [...(isProtected ? ['protected bare field'] : []), ...features, ...keyFeatures(key)],
  };
}

export function addExtra({ world, type, dialect, keys, lines }: Body): Member {
  const name = keys.take();
  const value = world.dice.chance(50) ? randomShape(world, 1) : undefined;
  const shape = recordOf(value ?? JSON_SHAPE, keys.isFree);
  for (const decorator of value ? [JsonExtra(), JsonType(shape.type)] : [JsonExtra])
    decorate(dialect, type, { name, kind: 'field' }, decorator);
  lines.push(`extra ${JSON.stringify(name)}: ${shape.source}`);
  return {
    name,
    shape,
    storage: 'field',
    optional: false,
    returns: true,
    features: ['@JsonExtra'],
  };
}
