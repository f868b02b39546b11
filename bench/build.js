// Prints the models, then compiles them and the benchmark into build/js.
const fs = require('node:fs');
const path = require('node:path');

const root = path.dirname(__dirname);
const build = path.join(__dirname, 'build');
const stamp = path.join(build, 'stamp');

function changedSince(time, file) {
  const stats = fs.statSync(file);
  if (!stats.isDirectory()) return stats.mtimeMs > time;
  const names = fs.readdirSync(file).filter((name) => !['build', 'node_modules'].includes(name));
  return names.some((name) => changedSince(time, path.join(file, name)));
}

function isUpToDate() {
  if (!fs.existsSync(stamp)) return false;
  const time = Number(fs.readFileSync(stamp, 'utf8'));
  return ![__dirname, path.join(root, 'tests/corpus')].some((folder) => changedSince(time, folder));
}

/** Lets the compiled code reach the built package by its name, through its export map. */
function linkPackage() {
  const link = path.join(build, 'node_modules/classwire');
  fs.mkdirSync(path.dirname(link), { recursive: true });
  fs.rmSync(link, { force: true });
  fs.symlinkSync(root, link, 'junction');
}

function writeModels() {
  const folder = path.join(build, 'generated');
  fs.rmSync(folder, { recursive: true, force: true });
  for (const [name, source] of require('./generate/sources')()) {
    const file = path.join(folder, `${name}.ts`);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, source);
  }
}

/** Keeps a peer's transformer to that peer's own models. */
function within(peer, transformer) {
  return (context) => (file) =>
    file.fileName.includes(`/generated/${peer}/`) ? transformer(context)(file) : file;
}

function compile() {
  const ts = require('typescript');
  const { ReflectionTransformer } = require('@deepkit/type-compiler');
  const typia = require('typia/lib/transform').default;

  const { config } = ts.readConfigFile(path.join(__dirname, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, __dirname);
  const program = ts.createProgram(fileNames, options);
  const problems = [...ts.getPreEmitDiagnostics(program)];
  const deepkit = (context) => (file) =>
    new ReflectionTransformer(context)
      .withReflection({ reflection: 'default' })
      .transformSourceFile(file);
  const before = [
    within('typia', typia(program, {}, { addDiagnostic: (problem) => problems.push(problem) })),
    within('deepkit', deepkit),
  ];
  program.emit(undefined, undefined, undefined, false, { before });
  if (problems.length > 0) fail(ts.formatDiagnostics(problems, ts.createCompilerHost(options)));
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

if (!fs.existsSync(path.join(root, 'dist'))) {
  fail('The benchmark measures the built package: run `npm run build` in the root folder first.');
}
if (!isUpToDate()) {
  const started = Date.now();
  console.error('Compiling the benchmark...');
  writeModels();
  compile();
  fs.writeFileSync(stamp, String(started));
}
linkPackage();
