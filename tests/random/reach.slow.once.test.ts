import type { TypeMismatchError } from 'classwire';
import { RandomModel } from './model';
import { mutate } from './mutate';
import { attempt } from './outcome';
import { UNSHORTENED, forRandom } from './run';

const FEATURES = {
  scalars:
    'String, Number, Boolean, Date, Money, t.int, t.null, t.literal, t.enum, t.date, t.bytes, t.url, Temporal, constraint',
  numbers: 'float, many floats, bigint as string, bigint as number, t.numberText',
  text: 'lone surrogate, control character, non-ASCII text, short string, long string, huge string',
  keys: 'hostile key, key __proto__, key constructor, integer-like key, alias sent, @JsonExtra',
  types:
    't.array, t.set, t.tuple, t.record, t.map, t.object, t.nullable, t.optional, t.union, t.json, t.custom, ' +
    't.unknown, t.preprocess, t.refine, union by tag, union by a literal, recursion without a class, converter that serializes',
  members:
    'field, accessor, getter, private, default, @JsonIgnore, option name, option aliases, option views, ' +
    'option path, @JsonFlatten, option protected, option message, option optional, option nullable',
  typings:
    '@JsonEnum, @JsonDateTime with a format, @JsonDateTime without a format, @JsonDateTime as text, ' +
    '@JsonDateTime beside a type, inferred scalar, inferred collection, inferred class',
  allFields:
    "fields: 'all' as a setting, fields: 'all' as an option, protected bare field, " +
    'bare scalar, bare collection, bare class, bare JSON',
  classes:
    'legacy dialect, standard dialect, inheritance, recursion, polymorphism, tag as a member, option fallback, ' +
    'tags: wrapper, tags: content, tags: tagFrom, tags: second level, ' +
    'creator, no constructor, generic, option version, look-alike, shared reference, cycle, ' +
    'PartialOf, DeepPartialOf, PickOf, OmitOf, IntersectionOf',
  settings:
    'skipDefault, nullAsAbsent, option skipNull, option skipDefault, option nullAsAbsent, ' +
    'namingPolicy, prettyPrint, skipNull, skipped null, skipEmptyArray, skipped empty array, ' +
    'skipInheritedProperties, includeProtected, allowMissing, unknownKeys, caseInsensitive, coerce, references, ' +
    'enumFormat, dateTimeFormat, dateTimeAsString, timeZone, maxIssues, view, overlapping union',
  calls:
    'called constructor, called creator, called hook, called converter, called refine, called migration, called setter',
  outcomes:
    'mutation accepted, wrong value refused, issue type, issue missing, issue unknown_key, issue value, ' +
    'issue constraint, issue custom, issue cycle',
};

test('the generator reaches every feature, and law 1 covers most of its values', () => {
  const reached = new Set<string>();
  let [models, lawful] = [0, 0];
  forRandom((dice, note) => {
    const model = new RandomModel(dice, note);
    models++;
    if (!model.isValid) return;
    const { world, call } = model;
    const mapper = model.serializer().for(model.root.type);
    const { value, features, lossy } = model.value();
    const { result: text } = attempt(world, () => mapper.serialize(value, call));
    if (text === undefined) return;
    if (!lossy && !world.overlaps) lawful++;

    const mutated = mutate(text, world, features);
    const read = attempt(world, () => mapper.deserialize(mutated, call), dice.below(10));
    const wrong = model.value(8).value;
    const written = attempt(world, () => mapper.serialize(wrong, call));
    const issues = [read, written].flatMap((it) => (it.error as TypeMismatchError)?.issues ?? []);
    for (const feature of [
      ...features,
      ...Object.keys(world.settings),
      ...read.calls.map((it) => `called ${it.split(':')[0]}`),
      ...issues.map((it) => `issue ${it.code}`),
      call && 'view',
      world.overlaps && 'overlapping union',
      !read.error && mutated !== text && 'mutation accepted',
      written.error && 'wrong value refused',
    ]) {
      if (feature) reached.add(feature);
    }
  }, 2 * UNSHORTENED);
  const wanted = Object.values(FEATURES).flatMap((it) => it.split(', '));
  expect(wanted.filter((it) => !reached.has(it))).toEqual([]);
  expect(lawful / models).toBeGreaterThan(0.75);
});
