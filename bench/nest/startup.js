// What ClasswireModule, with its start-up check, adds to the start of a large application.
const assert = require('node:assert');
const { execFileSync } = require('node:child_process');

const CONTROLLERS = 100;
const ROUTES_EACH = 5;
const MEMBERS = 10;
const ROUNDS = 5;
const MOST_MILLISECONDS = 1000;

/** A new class with a nested one, so that no route profits from another's models. */
function newModel(nests = true) {
  const { JsonType, t } = require('classwire');
  class Model {}
  const types = [t.string({ minLength: 1 }), t.int(), Boolean, t.nullable(Date), [String]];
  for (let index = 0; index < MEMBERS; index++) {
    JsonType(types[index % types.length])(Model.prototype, `member${index}`);
  }
  if (nests) JsonType([newModel(false)])(Model.prototype, 'items');
  return Model;
}

function newController(path) {
  const { Body, Controller, Post } = require('@nestjs/common');
  class Routes {}
  const { prototype } = Routes;
  for (let index = 0; index < ROUTES_EACH; index++) {
    const [name, Model] = [`route${index}`, newModel()];
    prototype[name] = (body) => body;
    Reflect.defineMetadata('design:paramtypes', [Model], prototype, name);
    Reflect.defineMetadata('design:returntype', Model, prototype, name);
    Body()(prototype, name, 0);
    Post(name)(prototype, name, Object.getOwnPropertyDescriptor(prototype, name));
  }
  Controller(path)(Routes);
  return Routes;
}

async function start(mode) {
  const { Module } = require('@nestjs/common');
  const { NestFactory } = require('@nestjs/core');
  const { ExpressAdapter } = require('@nestjs/platform-express');
  const { ClasswireModule } = require('classwire/nest');
  const controllers = Array.from({ length: CONTROLLERS }, (_, index) => newController(`c${index}`));
  // The last route is wrong, to show that the check came that far.
  Reflect.defineMetadata('design:paramtypes', [Array], controllers.at(-1).prototype, 'route4');
  class AppModule {}
  Module({ controllers, imports: mode === 'checked' ? [ClasswireModule.forRoot()] : [] })(
    AppModule,
  );

  let findings = 0;
  const logger = { log() {}, warn() {}, error: () => findings++ };
  const begin = performance.now();
  const app = await NestFactory.create(AppModule, new ExpressAdapter(), { logger });
  await app.init();
  console.log(performance.now() - begin);
  assert.strictEqual(findings, mode === 'checked' ? 1 : 0);
  await app.close();
}

function compare() {
  const time = (mode) => Number(execFileSync(process.execPath, [__filename, mode]));
  const added = Array.from({ length: ROUNDS }, () => time('checked') - time('bare'));
  added.sort((a, b) => a - b);
  const [least, middle, most] = [added[0], added[ROUNDS >> 1], added.at(-1)].map(Math.round);
  const isMet = middle < MOST_MILLISECONDS;
  console.log(
    `${isMet ? 'met   ' : 'MISSED'} start-up: ${CONTROLLERS * ROUTES_EACH} routes take ` +
      `${middle} ms more with the module (${least} to ${most})`,
  );
  if (!isMet) process.exitCode = 1;
}

if (process.argv[2]) start(process.argv[2]);
else compare();
