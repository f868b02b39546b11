// Jest's Node environment, less the work that it repeats for every test file.
const v8 = require('node:v8');
const vm = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');

// V8 keeps the sandbox of a finished test file alive through its object shapes and its evaluated
// code. A worker would grow to a gigabyte, and need longer to exit than jest waits for it.
v8.setFlagsFromString('--retain-maps-for-n-gc=0');
v8.setFlagsFromString('--no-compilation-cache');
v8.setFlagsFromString('--heap-growing-percent=60');
// Optimized code ends with its sandbox, so only the hottest is worth making.
v8.setFlagsFromString('--interrupt-budget=1000000');

const { compileFunction, createContext } = vm;

// By default, each use of a global such as `Object` in a sandbox is a slow call into C++.
vm.createContext = (sandbox = vm.constants?.DONT_CONTEXTIFY, options) =>
  createContext(sandbox, options);

const scripts = new Map();

/**
 * Jest compiles every module again for each test file, its own modules too. A script belongs to no
 * context, so one compilation serves them all, and each file still runs fresh modules of its own.
 */
vm.compileFunction = (code, parameters, options = {}) => {
  const { filename, parsingContext } = options;
  // A shared script cannot have a loader for `import()`, which jest offers where this class exists.
  if (!parsingContext || vm.SourceTextModule || code.startsWith('#!'))
    return compileFunction(code, parameters, options);
  const key = `${filename} ${parameters}`;
  if (scripts.get(key)?.code !== code) {
    const source = `(function (${parameters}) {\n${code}\n})`;
    scripts.set(key, { code, script: new vm.Script(source, { filename, lineOffset: -1 }) });
  }
  return scripts.get(key).script.runInContext(parsingContext);
};

module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    Object.defineProperty(this.global, 'requireUnsandboxed', { value: require });
  }
};
