// Jest's Node environment, less the work that it repeats for every test file.
const vm = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');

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
