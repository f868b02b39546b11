const fs = require('node:fs');
const path = require('node:path');
const { camelToSnake } = require('../..');
const { events, wide } = require('./repetitive');
const { readShapes } = require('./shapes');

const corpus = '../tests/corpus/models';
const read = (model) => fs.readFileSync(path.join(__dirname, '..', `${model}.ts`), 'utf8');

function edit(source, pattern, replacement) {
  if (!pattern.test(source)) throw new Error(`The twitter model no longer holds ${pattern}`);
  return source.replace(pattern, replacement);
}

function twitterVariants() {
  const original = read(`${corpus}/twitter`);
  const strings = edit(
    original,
    /@JsonDateTime\(\w+\) (\w+)!: Date/g,
    '@JsonType(String) $1!: string',
  );
  const bigints = edit(strings, /(tweetId\)+ \w+[!?]): number/g, '$1: bigint');
  return {
    strings,
    exact: edit(bigints, /tweetId = Number/, "tweetId = t.bigint({ as: 'number' })"),
  };
}

/** Yields `[name, TypeScript source]` for each file of build/generated. */
module.exports = function* sources() {
  const twitter = twitterVariants();
  const models = {
    order: { file: 'models/order' },
    rows: { file: 'models/rows' },
    wide: { source: wide() },
    twitter: { source: twitter.strings, keyOf: camelToSnake },
    citm: { file: `${corpus}/citm` },
    canada: { file: `${corpus}/canada` },
    'few-keys': { file: 'models/few-keys', peers: false },
    payments: { file: 'models/payment', peers: false },
    'twitter-dates': { file: `${corpus}/twitter`, peers: false },
    'twitter-exact': { source: twitter.exact, peers: false },
  };
  for (const [name, { file, source = read(file), keyOf, peers = true }] of Object.entries(models)) {
    const shapes = readShapes(source, keyOf);
    const root = shapes.at(-1).name;
    const exported = `export { ${root} as Root }`;
    yield [
      `classwire/${name}`,
      file ? `${exported} from '../../../${file}';` : `${source}\n${exported};`,
    ];
    for (const peerFile of peers ? fs.readdirSync(path.join(__dirname, 'peers')) : []) {
      for (const [peer, print] of Object.entries(require(`./peers/${peerFile}`))) {
        yield [`${peer}/${name}`, print(shapes, root)];
      }
    }
  }
  yield ['classwire/events-5', events(5)];
  yield ['classwire/events-100', events(100)];
};
