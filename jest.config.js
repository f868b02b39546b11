const dialects = {
  legacy: { experimentalDecorators: true, emitDecoratorMetadata: true },
  standard: {},
};

/** Tests of code that knows neither decorators nor engines, and tests that start their own process. */
const runOnce = ['/tests/(dates|text|naming|types|samples)/', '\\.once\\.test\\.ts$'];

function project(displayName, dialect, options) {
  const tsconfig = { isolatedModules: true, ...dialects[dialect] };
  return {
    displayName,
    roots: ['<rootDir>/src', '<rootDir>/tests'],
    transform: { '\\.ts$': ['ts-jest', { tsconfig }] },
    moduleNameMapper: {
      '^classwire$': '<rootDir>/src/index.ts',
      '^classwire/(\\w+)$': '<rootDir>/src/$1/index.ts',
    },
    ...options,
  };
}

/**
 * Every other test runs four times: in each decorator dialect, on each engine. A file opts out by
 * its name: `.legacy.` and `.standard.` keep to one dialect, `.generated.` to where eval is allowed.
 */
function behaviour(dialect, engine) {
  const otherDialect = dialect === 'legacy' ? 'standard' : 'legacy';
  const skipped = engine === 'loop' ? `(${otherDialect}|generated)` : otherDialect;
  return project(`${dialect}-${engine}`, dialect, {
    testRegex: '\\.test\\.ts$',
    testPathIgnorePatterns: ['/node_modules/', ...runOnce, `\\.${skipped}\\.[^/]*$`],
    setupFiles: engine === 'loop' ? ['<rootDir>/tests/support/forbid-eval.ts'] : [],
  });
}

module.exports = {
  testTimeout: 60_000,
  projects: [
    project('once', 'legacy', {
      testRegex: [`${runOnce[0]}.*\\.test\\.ts$`, runOnce[1]],
    }),
    behaviour('legacy', 'generated'),
    behaviour('legacy', 'loop'),
    behaviour('standard', 'generated'),
    behaviour('standard', 'loop'),
  ],
};
