import { join } from 'node:path';
import { typescript } from '../support/compilers';

const good = { name: 'Ada', born: '1990-12-10T00:00:00Z' };
const bad = { ...good, name: 'A' };
const tooShort = { message: expect.stringContaining('at least 2') };

describe('a Standard Schema', () => {
  const load = () => jest.requireActual<typeof import('./form-libraries')>('./form-libraries');

  // TanStack Form keeps looking for its developer tools, on a timer that would outlive the tests.
  beforeAll(() => jest.useFakeTimers({ advanceTimers: true, doNotFake: ['Date'] }));
  afterAll(() => jest.useRealTimers());

  test('compiles with the form libraries and tRPC, without a cast', () => {
    const ts = typescript();
    const root = join(__dirname, '../..');
    const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
    const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
    const file = join(__dirname, 'form-libraries.ts');
    const program = ts.createProgram([file], options);
    const faults = program.getSemanticDiagnostics(program.getSourceFile(file));
    expect(faults.map((it) => ts.flattenDiagnosticMessageText(it.messageText, '\n'))).toEqual([]);
  });

  test('gives TanStack Form the error of a field', async () => {
    for (const form of load().tanStackForms(bad)) {
      await form.handleSubmit();
      expect(form.state.errorMap.onSubmit).toMatchObject({ name: [tooShort] });
    }
  });

  test('gives react-hook-form an instance, or the error of a field', async () => {
    const { hookForms, Signup } = load();
    for (const [values, outcome] of [
      [good, expect.any(Signup)],
      [bad, { name: expect.objectContaining(tooShort) }],
    ]) {
      for (const form of hookForms(values)) {
        const told = jest.fn();
        await form.handleSubmit(told, told)();
        expect(told.mock.calls).toEqual([[outcome, undefined]]);
      }
    }
  });

  test('gives a tRPC procedure an instance, and refuses bad input', async () => {
    const caller = load().api.createCaller({});
    expect(await caller.typed(good)).toBe(1990);
    await expect(caller.untyped(bad)).rejects.toMatchObject({ code: 'BAD_REQUEST' });
  });
});
