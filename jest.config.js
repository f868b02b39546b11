/**
 * By default a test file runs in one combination, or not at all if its name says `.slow.`.
 * `CLASSWIRE_TESTS=all` runs it in every one that applies to it, and a project that is asked for by
 * name runs whole.
 */
const { CLASSWIRE_TESTS: width = '' } = process.env;
if (!['', 'all'].includes(width)) throw new Error('CLASSWIRE_TESTS must be "all", or not be set');
const everyCombination =
  width === 'all' || process.argv.some((it) => /^--select-?projects/i.test(it));

/** Tests of code that knows neither decorators nor engines, and tests that start their own process. */
const runOnce = ['/tests/(dates|text|naming|types|samples)/', '\\.once\\.test\\.ts$'];

/** Tests of classwire/nest and classwire/compat, whose parameter decorators need the legacy dialect. */
const onNest = '/tests/(nest/|compat/|samples/nest\\.)';

/** Tests that run a compiler, a build or a very large input. */
const slow = everyCombination ? [] : ['\\.slow\\.[^/]*$'];

function project(displayName, dialect, options) {
  return {
    displayName,
    roots: ['<rootDir>/src', '<rootDir>/tests'],
    modulePathIgnorePatterns: ['<rootDir>/tests/release/', '<rootDir>/tests/orms/'],
    transform: { '\\.[jt]s$': ['<rootDir>/tests/support/transform.js', { dialect }] },
    // temporal-polyfill is an ES module, which jest cannot require on Node 20.
    transformIgnorePatterns: ['/node_modules/(?!temporal-)'],
    testEnvironment: '<rootDir>/tests/support/environment.js',
    moduleNameMapper: {
      '^classwire$': '<rootDir>/src/index.ts',
      '^classwire/(\\w+)$': '<rootDir>/src/$1/index.ts',
    },
    ...options,
    testPathIgnorePatterns: [...options.testPathIgnorePatterns, ...slow],
  };
}

/**
 * Every other test has four combinations: each decorator dialect, on each engine. A file opts out by
 * its name: `.legacy.` and `.standard.` keep to one dialect, `.generated.` to where eval is allowed.
 */
function behaviour(dialect, engine) {
  const otherDialect = dialect === 'legacy' ? 'standard' : 'legacy';
  const skipped = engine === 'loop' ? `(${otherDialect}|generated)` : otherDialect;
  return project(`${dialect}-${engine}`, dialect, {
    testRegex: '\\.test\\.ts$',
    testPathIgnorePatterns: ['/node_modules/', onNest, ...runOnce, `\\.${skipped}\\.[^/]*$`],
    setupFiles: engine === 'loop' ? ['<rootDir>/tests/support/forbid-eval.ts'] : [],
  });
}

/** The root has NestJS 11, and the workspace tests/nest/v12 has NestJS 12. */
function nest(major) {
  const esModules = `${major === 12 ? '@nestjs|' : ''}content-disposition|content-type|cookie|path-to-regexp`;
  const config = project(`nest-${major}`, 'legacy', {
    testRegex: `${onNest}.*(?<!\\.once\\.)test\\.ts$`,
    testPathIgnorePatterns: ['/node_modules/', ...(major === 12 ? [] : ['\\.v12\\.'])],
    transformIgnorePatterns: [`/node_modules/(?!(.*/)?(${esModules})/)`],
  });
  if (major === 12)
    config.moduleNameMapper['^@nestjs/(.*)$'] = '<rootDir>/tests/nest/v12/node_modules/@nestjs/$1';
  return config;
}

/** A further combination, which by default runs only the files that are marked as its own, if any. */
function further(config, ownFiles) {
  if (everyCombination) return [config];
  return ownFiles ? [{ ...config, testRegex: `\\.${ownFiles}\\.([^/]*\\.)?test\\.ts$` }] : [];
}

module.exports = {
  testTimeout: 60_000,
  maxWorkers: '100%',
  // On a busy machine, freeing the heap can take the default 500 ms. A leaked handle still shows.
  workerGracefulExitTimeout: 5000,
  projects: [
    project('once', 'legacy', {
      testRegex: [`${runOnce[0]}.*\\.test\\.ts$`, runOnce[1]],
      testPathIgnorePatterns: ['/node_modules/', '/tests/samples/nest\\.test'],
    }),
    behaviour('legacy', 'generated'),
    ...further(behaviour('legacy', 'loop')),
    ...further(behaviour('standard', 'generated'), 'standard'),
    ...further(behaviour('standard', 'loop')),
    nest(11),
    ...further(nest(12)),
  ],
};
