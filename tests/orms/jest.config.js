const { join } = require('node:path');

/** The ORMs' decorators need the legacy dialect. A file with `.dialects.` in its name runs in both. */
function project(displayName, dialect, options) {
  return {
    displayName,
    rootDir: join(__dirname, '../..'),
    roots: ['<rootDir>/tests/orms'],
    testRegex: '\\.test\\.ts$',
    transform: { '\\.ts$': ['<rootDir>/tests/support/transform.js', { dialect }] },
    testEnvironment: '<rootDir>/tests/support/environment.js',
    moduleNameMapper: {
      '^classwire$': '<rootDir>/src/index.ts',
      '^classwire/(\\w+)$': '<rootDir>/src/$1/index.ts',
    },
    ...options,
  };
}

module.exports = {
  testTimeout: 120_000,
  projects: [
    project('legacy', 'legacy'),
    project('standard', 'standard', { testRegex: '\\.dialects\\.test\\.ts$' }),
  ],
};
