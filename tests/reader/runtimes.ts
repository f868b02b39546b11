import type * as Classwire from 'classwire';

// Takes from the runtime what its argument names, and prints what many calls give.

const lack = process.argv[2];
const { stdout } = process;
if (lack === 'Buffer') Reflect.deleteProperty(globalThis, lack);

void import('classwire').then(({ Serializer, t }: typeof Classwire) => {
  const serializer = new Serializer();
  const read = (type: Classwire.TypeLike) =>
    Array.from({ length: 2000 }, () => serializer.deserialize('{"sum":[19.90]}', type)).at(-1);
  const Early = t.object({ sum: [t.numberText()] });
  serializer.deserialize('{"sum":[]}', Early);
  if (lack === 'eval') {
    globalThis.Function = new Proxy(Function, {
      construct() {
        throw new EvalError('Code generation from strings disallowed for this context');
      },
    });
  }
  stdout.write(JSON.stringify([read(Early), read(t.object({ sum: [t.numberText()] }))]));
});
