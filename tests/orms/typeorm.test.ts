import { JsonCreator, JsonObject, JsonType, OmitOf, type Ref, Serializer, t } from 'classwire';
import { Column, DataSource, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn } from 'typeorm';
import { readIssues } from '../support/issues';

const serializer = new Serializer();

@JsonObject({ version: 2, migrations: { 1: ({ euros }) => ({ cents: Number(euros) * 100 }) } })
class Money {
  @JsonType(BigInt) readonly cents: bigint;
  constructor(cents: bigint) {
    this.cents = cents;
    Object.freeze(this);
  }
  @JsonCreator static of({ cents }: Money) {
    return new Money(cents);
  }
}
const money = serializer.for(Money);

@Entity()
class Customer {
  @PrimaryGeneratedColumn() id!: number;
  @Column('text') @JsonType(String) name!: string;
  @Column('text') passwordHash!: string;
  @Column('datetime') joined!: Date;
  @Column('blob') avatar!: Uint8Array;
  @OneToMany(() => Invoice, (it) => it.customer, { cascade: true }) invoices!: Invoice[];
}

@Entity()
class Invoice {
  @PrimaryGeneratedColumn() id!: number;
  @ManyToOne(() => Customer, (it) => it.invoices) customer!: Ref<Customer>;
  @Column('simple-json', {
    transformer: {
      to: (value) => value && money.toPlain(value),
      from: (data) => data && money.fromPlain(data),
    },
  })
  total!: Money;
}

class CustomerDto {
  @JsonType(String) name!: string;
  @JsonType(Date) joined!: Date;
  @JsonType(t.bytes('hex')) avatar!: Uint8Array;
  @JsonType([t.object({ id: Number })]) invoices!: { id: number }[];
}

let database: DataSource;
const load = () =>
  database.manager.findOneOrFail(Customer, { where: { id: 1 }, relations: { invoices: true } });

beforeEach(async () => {
  database = await new DataSource({
    type: 'sqljs',
    entities: [Customer, Invoice],
    synchronize: true,
  }).initialize();
  await database.manager.save(Customer, {
    name: 'Ada',
    passwordHash: 'secret',
    joined: new Date('2024-03-10T08:00:00Z'),
    avatar: Buffer.from([1, 255]),
    invoices: [Object.assign(new Invoice(), { total: new Money(2n ** 60n) })],
  });
});
afterEach(() => database.destroy());

test('an entity is written as a DTO, without its other columns', async () => {
  expect(serializer.serialize(await load(), CustomerDto)).toBe(
    '{"name":"Ada","joined":"2024-03-10T08:00:00.000Z","avatar":"01ff","invoices":[{"id":1}]}',
  );
});

test('an entity is read into a DTO, dates and bytes as the row holds them', async () => {
  expect({ ...serializer.fromPlain(await load(), CustomerDto) }).toEqual({
    name: 'Ada',
    joined: new Date('2024-03-10T08:00:00Z'),
    avatar: Uint8Array.of(1, 255),
    invoices: [{ id: 1 }],
  });
});

test('a relation that was not loaded is an issue, unless the DTO leaves it out', async () => {
  const customer = await database.manager.findOneByOrFail(Customer, { id: 1 });
  expect(readIssues(() => serializer.fromPlain(customer, CustomerDto))).toEqual([
    '$.invoices missing: expected an array; the key is missing',
  ]);
  expect(serializer.fromPlain(customer, OmitOf(CustomerDto, ['invoices'])).name).toBe('Ada');
});

test('a value object goes through a JSON column', async () => {
  expect(await database.query('select total from invoice')).toEqual([
    { total: '{"$version":2,"cents":"1152921504606846976"}' },
  ]);
  expect((await load()).invoices[0].total).toStrictEqual(new Money(2n ** 60n));
});

test('an old column migrates as it is loaded', async () => {
  await database.query(`update invoice set total = '{"euros":3}'`);
  expect((await load()).invoices[0].total).toStrictEqual(new Money(300n));
});

test('a patch reaches only the mapped columns of an entity', async () => {
  await database.manager.save(
    serializer.populate(await load(), '{"name":"Eve","id":2,"passwordHash":"x"}'),
  );
  expect(await database.query('select id, name, passwordHash from customer')).toEqual([
    { id: 1, name: 'Eve', passwordHash: 'secret' },
  ]);
});
