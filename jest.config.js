const dialects = {
  legacy: { experimentalDecorators: true, emitDecoratorMetadata: true },
  standard: {},
};

/** Tests of code that knows neither decorators nor engines, and tests that start their own process. */
const runOnce = ['/tests/(dates|text|naming|types|samples)/', '\\.once\\.test\\.ts$'];

/** Tests of classwire/nest, whose parameter decorators need the legacy dialect. */
const onNest = '/tests/(nest/|samples/nest\\.)';

function project(displayName, dialect, options) {
  const tsconfig = { isolatedModules: true, ...dialects[dialect] };
  return {
    displayName,
    roots: ['<rootDir>/src', '<rootDir>/tests'],
    modulePathIgnorePatterns: ['<rootDir>/tests/release/'],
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
  config.transform['\\.js$'] = '<rootDir>/tests/nest/to-commonjs.js';
  if (major === 12)
    config.moduleNameMapper['^@nestjs/(.*)$'] = '<rootDir>/tests/nest/v12/node_modules/@nestjs/$1';
  return config;
}

module.exports = {
  testTimeout: 60_000,
  maxWorkers: '100%',
  projects: [
    project('once', 'legacy', {
      testRegex: [`${runOnce[0]}.*\\.test\\.ts$`, runOnce[1]],
      testPathIgnorePatterns: ['/node_modules/', '/tests/samples/nest\\.test'],
    }),
    behaviour('legacy', 'generated'),
    behaviour('legacy', 'loop'),
    behaviour('standard', 'generated'),
    behaviour('standard', 'loop'),
    nest(11),
    nest(12),
  ],
};
