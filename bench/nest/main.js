// Requests per second of one route on each stack, then a soak. Every server is on loopback.
const assert = require('node:assert');
const { fork } = require('node:child_process');
const { once } = require('node:events');
const os = require('node:os');
const { parseArgs } = require('node:util');
const autocannon = require('autocannon');
const { bad, good } = require('./bodies');

const ADAPTERS = ['express', 'fastify'];
const STACKS = ['stock', 'compat', 'classwire', 'unchecked'];
const CONNECTIONS = 10;
const WARM_UP_SECONDS = 3;
const LEAST_RATIOS = { classwire: 6, compat: 4 };
/** Compiled code and caches still settle after the warm-up, by less than this. */
const MOST_GROWTH = 2 ** 20;
const SOAK_SAMPLES = 6;

const post = { method: 'POST', path: '/orders', headers: { 'content-type': 'application/json' } };

function readOptions() {
  const limits = { rounds: [3, 20], seconds: [4, 60], soak: [60, 600] };
  const options = Object.fromEntries(Object.keys(limits).map((it) => [it, { type: 'string' }]));
  const { values } = parseArgs({ options });
  return Object.fromEntries(
    Object.entries(limits).map(([name, [fallback, most]]) => {
      const value = Number(values[name] ?? fallback);
      if (!Number.isInteger(value) || value < 1 || value > most)
        throw new Error(`--${name} takes a whole number from 1 to ${most}`);
      return [name, value];
    }),
  );
}

async function start(adapter, stack) {
  const child = fork(`${__dirname}/server.js`, [adapter, stack], { execArgv: ['--expose-gc'] });
  child.on('exit', (code) => assert(!code, `The ${stack} server on ${adapter} failed`));
  const [port] = await once(child, 'message');
  const url = `http://127.0.0.1:${port}`;
  const memory = async () => {
    child.send('memory');
    return (await once(child, 'message'))[0];
  };
  return { stack, url, memory, stop: () => child.disconnect() };
}

/** A stack that skipped work would look fast. */
async function check({ stack, url }) {
  const send = (body) => fetch(url + post.path, { ...post, body });
  assert.strictEqual(await (await send(good)).text(), good, `${stack} changes the order`);
  assert.strictEqual((await send(bad[0])).status, stack === 'unchecked' ? 201 : 400);
}

/** `cases` are pairs of a body and the status that it must get. */
async function load({ url }, duration, cases) {
  let wrong = 0;
  const requests = cases.map(([body, expected]) => ({
    ...post,
    body,
    onResponse: (status) => void (wrong += status !== expected),
  }));
  const result = await autocannon({ url, duration, connections: CONNECTIONS, requests });
  const count = result.requests.total;
  return { count, rate: count / result.duration, faults: wrong + result.errors };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function compare(adapter, { rounds, seconds }) {
  const servers = await Promise.all(STACKS.map((stack) => start(adapter, stack)));
  for (const server of servers) {
    await check(server);
    await load(server, WARM_UP_SECONDS, [[good, 201]]);
  }
  const rates = Object.fromEntries(STACKS.map((stack) => [stack, []]));
  // The stacks take turns, so that a busy spell of the machine falls on all of them.
  for (let round = 0; round < rounds; round++) {
    for (const server of servers) {
      const { rate, faults } = await load(server, seconds, [[good, 201]]);
      assert.strictEqual(faults, 0, `${server.stack} failed requests`);
      rates[server.stack].push(rate);
    }
  }
  for (const server of servers) server.stop();

  const perSecond = STACKS.map((stack) => `${stack} ${median(rates[stack]).toFixed(0)}`);
  console.log(`       ${adapter}: requests/s ${perSecond.join(', ')}`);
  for (const [stack, target] of Object.entries(LEAST_RATIOS)) {
    const ratios = rates[stack].map((rate, round) => rate / rates.stock[round]);
    const [least, middle, most] = [Math.min(...ratios), median(ratios), Math.max(...ratios)];
    report(
      middle >= target,
      `${adapter}: ${stack} ${middle.toFixed(1)}x stock (${least.toFixed(1)} to ${most.toFixed(1)})`,
    );
  }
}

async function soak(adapter, { soak: seconds }) {
  const server = await start(adapter, 'classwire');
  const cases = bad.flatMap((body) => [
    [good, 201],
    [body, 400],
  ]);
  await load(server, WARM_UP_SECONDS * 3, cases);
  const samples = [await server.memory()];
  let [count, faults] = [0, 0];
  while (samples.length <= SOAK_SAMPLES) {
    const result = await load(server, Math.ceil(seconds / SOAK_SAMPLES), cases);
    count += result.count;
    faults += result.faults;
    samples.push(await server.memory());
  }
  server.stop();

  const mebibytes = samples.map((it) => (it / 2 ** 20).toFixed(2));
  return report(
    count > 0 && faults === 0 && samples.at(-1) - samples[0] < MOST_GROWTH,
    `${adapter}: ${count} mixed requests, ${faults} errors; MiB in use ${mebibytes.join(' ')}`,
  );
}

function report(isMet, line) {
  console.log(`${isMet ? 'met   ' : 'MISSED'} ${line}`);
  if (!isMet) process.exitCode = 1;
}

async function main() {
  const options = readOptions();
  console.log(
    `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}, ` +
      `load ${os.loadavg()[0].toFixed(1)}; a body of ${good.length} bytes, ${CONNECTIONS} connections`,
  );
  for (const adapter of ADAPTERS) await compare(adapter, options);
  for (const adapter of ADAPTERS) await soak(adapter, options);
}

main();
