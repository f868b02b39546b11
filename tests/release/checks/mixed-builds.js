import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { entryPoints, full, installed, read, temporary, write } from '../support/places.js';

const require = createRequire(join(full, 'package.json'));
const importer = write(join(full, 'import.mjs'), 'export default (name) => import(name);');
const { default: importThere } = await import(pathToFileURL(importer));

/** All that the entry points export, as one object. */
async function loadBuild(load) {
  return Object.assign({}, ...(await Promise.all(entryPoints.map((it) => load(it.specifier)))));
}

const builds = { ESM: await loadBuild(importThere), CommonJS: await loadBuild(require) };

const TEXT = '{"kind":"book","page_count":12,"id":9007199254740993}';

function declareWith({ JsonObject, JsonType, Serializer, camelToSnake, t }) {
  class Product {}
  class Book extends Product {}
  JsonObject({ discriminator: 'kind' })(Product);
  JsonType(t.int({ min: 1 }))(Book.prototype, 'pageCount');
  JsonType(t.bigint({ as: 'number' }))(Book.prototype, 'id');
  JsonObject({ tag: 'book' })(Book);
  const book = Object.assign(new Book(), { pageCount: 12, id: 9007199254740993n });
  return { Product, Book, book, serializer: new Serializer({ namingPolicy: camelToSnake }) };
}

async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

test('the two builds are two copies', () => {
  assert.notEqual(builds.ESM.Serializer, builds.CommonJS.Serializer);
  assert.notEqual(builds.ESM.Json, builds.CommonJS.Json);
});

for (const [name, build] of Object.entries(builds)) {
  describe(`the entry points of the ${name} build share one core`, () => {
    test('no source file is in the build twice', () => {
      const dist = installed(full, 'dist');
      const sources = fs
        .readdirSync(dist)
        .filter((file) => file.endsWith(name === 'ESM' ? '.mjs' : '.cjs'))
        // The command is a program of its own, which nothing imports.
        .filter((file) => file !== 'bin.cjs')
        .flatMap((file) => read(dist, file).match(/(?<=^\/\/#region )src\/.*/gm) ?? []);
      assert.ok(sources.includes('src/serializer/engine.ts'));
      assert.deepEqual(
        sources.filter((it, index) => sources.indexOf(it) !== index),
        [],
      );
    });

    test('on Node they have the guided reader', () => {
      const engine = new build.Serializer()[Symbol.for('classwire.engine')];
      const { guided } = engine.root(build.t.array(Number));
      guided.wait = 0;
      assert.deepEqual(guided.read('[1]'), [1]);
    });

    test('an assignment that fails is reported, as only strict mode does', () => {
      class Frozen {
        constructor() {
          Object.freeze(this);
        }
      }
      build.JsonType(Number)(Frozen.prototype, 'count');
      const serializer = new build.Serializer({ codegen: false });
      assert.throws(() => serializer.deserialize('{"count":2}', Frozen), /is frozen before count/);
    });

    test("each throws the main entry point's own error class", async () => {
      const attempts = [
        () => build.toJsonSchema(Symbol),
        () => collect(build.readStream('[1]', Symbol)),
        () => build.loadFile(write(temporary('one.json'), '1'), Symbol),
        () => build.Json.of(1).as(Symbol),
        () => build.Structure.from(Symbol).check(1),
      ];
      for (const attempt of attempts) {
        await assert.rejects(
          async () => attempt(),
          (error) => error.constructor === build.UnsupportedTypeError,
        );
      }
      assert.ok(build.ClasswireModule.forRoot().exports.includes(build.Serializer));
    });
  });
}

for (const [from, to] of [
  ['ESM', 'CommonJS'],
  ['CommonJS', 'ESM'],
]) {
  describe(`what the ${from} build makes works in the ${to} build's`, () => {
    const [maker, user] = [builds[from], builds[to]];
    const { Product, Book, book, serializer } = declareWith(maker);

    test('main entry point', () => {
      const own = new user.Serializer({ namingPolicy: maker.camelToSnake });
      assert.deepEqual(own.deserialize(`[${TEXT}]`, maker.t.set(Product)), new Set([book]));
      assert.equal(own.serialize(book), TEXT);
      assert.deepEqual({ ...own.deserialize('{"id":1}', user.PartialOf(Book)) }, { id: 1n });
      assert.equal(user.serialize(new Date(5000), maker.t.date(maker.DateFormat.UnixSeconds)), '5');
      assert.equal(user.serialize({ it: maker.Json.of([1]) }), '{"it":[1]}');
      assert.throws(() => own.deserialize('{}', Book), maker.TypeMismatchError);
    });

    test('schema entry point', () => {
      const schema = user.toJsonSchema(maker.t.object({ pageCount: maker.t.int({ min: 1 }) }), {
        serializer,
      });
      assert.equal(schema.properties.page_count.minimum, 1);
      assert.deepEqual(
        user.toJsonSchema(Product, { serializer }),
        maker.toJsonSchema(Product, { serializer }),
      );
      const { validate } = user.toStandardSchema(Book, serializer)['~standard'];
      assert.deepEqual(validate({ page_count: 12, id: '9007199254740993' }), { value: book });
      assert.deepEqual(validate({ page_count: 0, id: 1 }).issues[0].path, ['page_count']);
    });

    test('stream entry point', async () => {
      const errors = [];
      const options = { serializer, onError: (error) => errors.push(error.issues[0].path) };
      const type = maker.t.nullable(Book);
      assert.deepEqual(await collect(user.readStream(`[${TEXT},7,null]`, type, options)), [
        book,
        null,
      ]);
      assert.deepEqual(errors, ['$[1]']);
      const chunks = await collect(user.writeStream([book, null], type, { serializer }));
      assert.equal(Buffer.concat(chunks).toString(), `[${TEXT},null]`);
    });

    test('file entry point', async () => {
      const file = temporary(`${from}.json`);
      await user.saveFile(file, [book], maker.t.array(Product), { serializer });
      assert.equal(read(file).trim(), `[${TEXT}]`);
      assert.deepEqual(await user.loadFile(file, [Product], { serializer }), [book]);
      assert.deepEqual(await collect(user.streamFile(file, Product, { serializer })), [book]);
      await user.saveFile(file, maker.Json.parse(TEXT));
      assert.equal(read(file).trim(), TEXT);
      assert.deepEqual((await user.loadDocument(file, { serializer })).as(Product), book);
    });

    test('document entry point', () => {
      const foreign = maker.Json.parse('{"id":9007199254740993}');
      const own = () => user.Json.parse('{"kind":"book","page_count":12}', { serializer });
      assert.deepEqual(own().merge(foreign).as(maker.t.nullable(Product)), book);
      assert.equal(own().set('id', foreign.at('id')).toString(), TEXT);
      assert.equal(user.Json.of([foreign]).toString(), '[{"id":9007199254740993}]');
      assert.deepEqual(user.Json.of([1]).diff(maker.Json.of([2])), [
        { op: 'replace', path: '/0', value: 2, old: 1 },
      ]);
      const patch = maker.Json.parse('[{"op":"add","path":"/id","value":9007199254740993}]');
      assert.equal(own().patch(patch).toString(), TEXT);
    });

    test('structure entry point', () => {
      const places = (report) => report.findings.map((it) => `${it.severity} ${it.path}`);
      const model = user.Structure.from(maker.t.array(Product), serializer);
      assert.deepEqual(places(model.check(maker.Json.parse(`[${TEXT}]`))), []);
      const wrong = maker.Json.parse(`[${TEXT.replace('12', '0')}]`);
      assert.deepEqual(places(model.check(wrong)), ['fatal $[0].page_count']);
      const mode = maker.Structure.string().audit(maker.Audit.hasValue('fast'));
      assert.deepEqual(places(user.Structure.object({ mode }).check({ mode: 'x' })), [
        'warning $.mode',
      ]);
    });

    test('nest entry point', async (context) => {
      const { Body, Controller, Module, Post } = require('@nestjs/common');
      const { NestFactory } = require('@nestjs/core');
      class Books {
        one(body) {
          return { isBook: body instanceof Book, body };
        }
        many(body) {
          return body.map((it) => ({ ...it, hidden: true }));
        }
      }
      const route = (name, type, parameter, ...decorators) => {
        Reflect.defineMetadata('design:paramtypes', [type], Books.prototype, name);
        parameter(Books.prototype, name, 0);
        const method = Object.getOwnPropertyDescriptor(Books.prototype, name);
        Reflect.decorate([Post(name), ...decorators], Books.prototype, name, method);
      };
      route('one', Book, Body());
      route('many', Array, maker.JsonBody(maker.t.array(Book)), maker.JsonResponse([Book]));
      Controller()(Books);
      class App {}
      const imports = [user.ClasswireModule.forRoot({ namingPolicy: maker.camelToSnake })];
      Module({ imports, controllers: [Books] })(App);

      const app = await NestFactory.create(App, {
        rawBody: true,
        logger: ['error'],
        abortOnError: false,
      });
      context.after(() => app.close());
      await app.listen(0, '127.0.0.1');
      const headers = { 'content-type': 'application/json', connection: 'close' };
      const post = async (path, body) =>
        (await fetch(`${await app.getUrl()}/${path}`, { method: 'POST', headers, body })).text();
      assert.equal(await post('one', TEXT), `{"isBook":true,"body":${TEXT}}`);
      assert.equal(await post('many', `[${TEXT}]`), `[${TEXT}]`);
      assert.equal(JSON.parse(await post('one', '{"id":1}')).issues[0].path, '$.page_count');
    });
  });
}
