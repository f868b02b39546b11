import { ValidationPipe } from '@nestjs/common';
import { InterceptorsConsumer } from '@nestjs/core/interceptors/interceptors-consumer.js';
import { PipesConsumer } from '@nestjs/core/pipes/pipes-consumer.js';
import { PipesContextCreator } from '@nestjs/core/pipes/pipes-context-creator.js';
import { ClasswireInterceptor, ClasswireModule, ClasswirePipe } from 'classwire/nest';

const WRAPPED: [{ name: string; prototype: object }, string][] = [
  [PipesContextCreator, 'create'],
  [InterceptorsConsumer, 'intercept'],
  [PipesConsumer, 'applyPipes'],
  [ValidationPipe, 'transform'],
];

const methods = () => WRAPPED.map(([{ prototype }, name]) => prototype[name]);

// These run in order, since nothing is ever unwrapped.

test('importing the package wraps nothing', () => {
  ClasswireModule.forRoot();
  for (const [{ prototype }] of WRAPPED)
    expect(Object.getOwnPropertySymbols(prototype)).toEqual([]);
});

test.each(WRAPPED)('a Nest that lacks a method is named at start-up (%#)', (owner, name) => {
  const stock = owner.prototype[name];
  owner.prototype[name] = undefined;
  try {
    expect(() => new ClasswirePipe()).toThrow(`NestJS has no ${owner.name}.${name}`);
  } finally {
    owner.prototype[name] = stock;
  }
});

test('each method is wrapped once', () => {
  void [new ClasswirePipe(), new ClasswireInterceptor()];
  const first = methods();
  void [new ClasswirePipe(), new ClasswireInterceptor()];
  expect(methods()).toEqual(first);
});

test('pipes without ours get what Nest gives them', async () => {
  const seen: object[] = [];
  const pipe = { transform: (value, metadata) => (seen.push(metadata), value) };
  await new PipesConsumer().applyPipes(1, { metatype: Number, type: 'body' }, [pipe, pipe]);
  expect(seen.map((it) => Object.getOwnPropertySymbols(it))).toEqual([[], []]);
});
