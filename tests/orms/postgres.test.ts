import { MikroORM } from '@mikro-orm/postgresql';
import {
  JsonObject,
  JsonType,
  Serializer,
  fromPlain,
  serialize,
  serializeToBytes,
  t,
  toPlain,
} from 'classwire';
import { drizzle } from 'drizzle-orm/node-postgres';
import { Client } from 'pg';
import { Sequelize } from 'sequelize';
import { Column, DataSource, Entity, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { holdsMappedInstance } from '../../src/nest/responses/result-search';
import { readIssues, writeIssues } from '../support/issues';
import { runRecipe } from './recipes';

// One file, since PostgreSQL takes seconds to start. It loads its WebAssembly outside jest's sandbox.
const { PGlite } = requireUnsandboxed(require.resolve('@electric-sql/pglite'));
const { PGLiteSocketServer } = requireUnsandboxed(require.resolve('@electric-sql/pglite-socket'));

let db, server, url: string;
beforeAll(async () => {
  db = await PGlite.create();
  server = new PGLiteSocketServer({ db, host: '127.0.0.1', port: 0, maxConnections: 10 });
  await server.start();
  url = `postgresql://postgres@${server.getServerConn()}/postgres`;
});
afterAll(async () => {
  await server.stop();
  await db.close();
});

const notLoaded = [expect.stringContaining('is not loaded')];

describe('MikroORM', () => {
  const { Author, Book, authorJson } = runRecipe('@mikro-orm/core');
  const books = [{ id: 1, title: 'Emma' }];
  const jane = { id: 1, name: 'Jane', books };
  const usedEarly = new Serializer();
  let orm: MikroORM;
  const find = (type, ...populate: string[]) => orm.em.fork().findOneOrFail(type, 1, { populate });

  beforeAll(async () => {
    usedEarly.fromPlain(books[0], Book);
    orm = await MikroORM.init({
      clientUrl: url,
      entities: [Author, Book],
      pool: { min: 0, max: 1 },
    });
    await orm.schema.createSchema();
    const em = orm.em.fork();
    em.create(Author, { name: 'Jane', passwordHash: 'secret', books: [{ title: 'Emma' }] });
    await em.flush();
  });
  afterAll(() => orm.close());

  test('an entity writes all its members, whether it was first used before or after the ORM', async () => {
    expect(await authorJson(orm.em.fork(), 1)).toBe(JSON.stringify(jane));
    expect(usedEarly.toPlain(await find(Book))).toEqual(books[0]);
    expect(Buffer.from(serializeToBytes(await find(Author, 'books'))).toString()).toBe(
      JSON.stringify(jane),
    );
    expect(toPlain(fromPlain(jane, Author))).toEqual(jane);
  });

  test.each([Author, t.union(String, Author), t.unknown(), undefined])(
    'a loaded reference is written by its class (%#)',
    async (type) => {
      expect(toPlain((await find(Book, 'author.books')).author, type)).toEqual(jane);
    },
  );

  test('a collection does not leak the hidden members of the entities behind its items', async () => {
    const result = { books: (await find(Author, 'books.author')).books };
    expect(toPlain(result)).toEqual({ books });
    expect(toPlain(result.books, [Book])).toEqual(books);
  });

  test('Nest does not leave a relation to its toJSON', async () => {
    const settings = { converters: [] };
    expect(holdsMappedInstance({ by: (await find(Book, 'author')).author }, settings)).toBe(true);
    expect(holdsMappedInstance({ all: (await find(Author)).books }, settings)).toBe(true);
  });

  test('what is not loaded says so', async () => {
    const [author, book] = [await find(Author), await find(Book)];
    for (const value of [author, author.books, book.author, book.author.unwrap()]) {
      expect(writeIssues(() => serialize(value))).toEqual(notLoaded);
      expect(writeIssues(() => serialize(value, t.unknown()))).toEqual(notLoaded);
    }
    const named = t.object({ name: t.optional(String) });
    expect(writeIssues(() => serialize(book.author, named))).toEqual(notLoaded);
    expect(readIssues(() => fromPlain(book.author, named))).toEqual(notLoaded);
    expect(toPlain(book.author, t.object({ id: Number }))).toEqual({ id: 1 });
  });

  test('a patch is flushed, and cannot replace a collection', async () => {
    const em = orm.em.fork();
    const author = await em.findOneOrFail(Author, 1, { populate: ['books'] });
    expect(readIssues(() => new Serializer().populate(author, { books: [] }))[0]).toContain(
      'own methods',
    );
    new Serializer()
      .populate(author, { name: 'Eve' })
      .books.add(em.create(Book, { title: 'Two', author }));
    await em.flush();
    expect(toPlain(await find(Author, 'books'))).toMatchObject({
      name: 'Eve',
      books: { length: 2 },
    });
  });
});

describe('TypeORM', () => {
  const { Address, Shop } = runRecipe('typeorm');
  @Entity()
  class Till {
    @PrimaryGeneratedColumn() id!: number;
    @Column('text') @JsonType(String) label!: string;
    @ManyToOne(() => Shop, { lazy: true }) @JsonType(t.object({ id: Number })) shop;
  }
  let source: DataSource;
  beforeAll(async () => {
    const options = { url, entities: [Shop, Till], synchronize: true, poolSize: 1 };
    source = await new DataSource({ type: 'postgres', ...options }).initialize();
  });
  afterAll(() => source.destroy());

  test('a jsonb column holds an instance', async () => {
    const address = fromPlain({ city: 'Bath' }, Address);
    const { id } = await source.manager.save(Object.assign(new Shop(), { address }));
    expect((await source.manager.findOneByOrFail(Shop, { id })).address).toStrictEqual(address);
  });

  test('a lazy relation says that it is not loaded', async () => {
    await source.manager.insert(Till, { label: 'a' });
    const till = await source.manager.findOneByOrFail(Till, { label: 'a' });
    expect(writeIssues(() => serialize(till))).toEqual(notLoaded);
    await till.shop;
  });
});

test('a row of Sequelize is written as a DTO, and does not leak through a wrapper', async () => {
  const sequelize = new Sequelize(url, { logging: false, pool: { max: 1 } });
  try {
    const { User, listJson } = runRecipe('sequelize').users(sequelize);
    await User.sync();
    const user = await User.create({ name: 'Ada', passwordHash: 'secret' });
    expect(await listJson()).toBe('[{"name":"Ada","initial":"A"}]');
    expect(toPlain(user)).toMatchObject({ passwordHash: 'secret' });

    const Mapped = sequelize.define('mapped', User.getAttributes(), { tableName: 'users' });
    JsonType(String)(Mapped.prototype, 'name');
    const row = await Mapped.findOne();
    expect(serialize(row)).toBe('{"name":"Ada"}');
    const page = { row, toJSON: () => ({ data: row.toJSON() }) };
    expect(writeIssues(() => serialize(page))[0]).toContain('which is hidden');
  } finally {
    await sequelize.close();
  }
});

test('a custom column of Drizzle holds an instance', async () => {
  const { Delivery, parcels } = runRecipe('drizzle-orm/pg-core');
  const client = new Client(url);
  await client.connect();
  try {
    await client.query('create table parcels (id serial primary key, delivery jsonb not null)');
    const delivery = Object.assign(new Delivery(), { due: new Date(0) });
    await drizzle(client).insert(parcels).values({ delivery });
    expect(await drizzle(client).select().from(parcels)).toStrictEqual([{ id: 1, delivery }]);
  } finally {
    await client.end();
  }
});

test('tags, versions and references read back in the key order of jsonb', async () => {
  @JsonObject({ discriminator: 'category', version: 2, migrations: { 1: () => ({ n: -1 }) } })
  class Shape {
    @JsonType(Number) n = 1;
  }
  @JsonObject({ tag: 'dot' })
  class Dot extends Shape {}
  const serializer = new Serializer({ references: true });
  const Pair = t.object({ first: Shape, b: Shape });
  const dot = new Dot();
  const text = serializer.serialize({ first: dot, b: dot }, Pair);
  const [{ stored }] = (await db.query('select $1::text::jsonb::text as stored', [text])).rows;
  expect(stored).toMatch(/\$ref.*"n".*\$id.*category/);
  const { first, b } = serializer.deserialize(stored, Pair);
  expect(first).toStrictEqual(dot);
  expect(b).toBe(first);
});
