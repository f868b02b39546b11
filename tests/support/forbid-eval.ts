// Puts every serializer on the plain loop, as a content security policy would.
jest.mock('../../src/codegen/evaluate', () => ({
  canGenerate: () => false,
  evaluate: () => {
    throw new EvalError('Code was generated where eval is forbidden');
  },
}));
