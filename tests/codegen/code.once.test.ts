import { join, js, local } from '../../src/codegen/code';
import { evaluate } from '../../src/codegen/evaluate';

test.each(['"; throw 1; "', '\\', '\n', '\u2028', '${1}', '*/', '\ud800'])(
  'the string %j stays a string in generated code',
  (text) => {
    expect(evaluate(js`() => ${text}`)()).toBe(text);
  },
);

test('objects, functions and symbols are passed by reference', () => {
  const values = [{ toString: () => '1' }, [1], () => 1, Symbol()];
  const results = evaluate(
    js`() => [${join(
      values.map((it) => js`${it}`),
      js`,`,
    )}]`,
  )();
  values.forEach((value, index) => expect(results[index]).toBe(value));
});

test('pieces of code are spliced in', () => {
  expect(evaluate(js`(${local(3)}) => ${local(3)} + ${2}`)(1)).toBe(3);
});

test('generated code is strict, so a frozen target is not passed over in silence', () => {
  expect(() => evaluate(js`(target) => { target.a = 1; }`)(Object.freeze({}))).toThrow(
    'not extensible',
  );
});
