const NEST = `import { Controller, Get, SerializeOptions } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import { Exclude, Expose, Transform, Type, instanceToPlain, plainToInstance } from 'class-transformer';
`;

/** An application whose routes are asked before and after the command. */
export const FILES = {
  'main.ts': `import { ClassSerializerInterceptor, Module } from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import { Copies } from './copies';
import { Groups, Private } from './groups';
import { Holders } from './holders';
import { Members } from './members';

@Module({
  controllers: [Copies, Groups, Holders, Members, Private],
  providers: [{ provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor }],
})
export class App {}
`,

  'members.ts': `${NEST}import { IsBoolean, IsOptional } from 'class-validator';

@Exclude()
export class Closed {
  @Expose() id = 1;
  secret = 's';
}

export class Person {
  id = 1;
  nick?: string;
  born: Date = new Date(0);
  tags = new Set(['a']);
  scores = new Map([['a', 1]]);
  settings: Record<string, unknown> = { at: new Date(0) };
  private note = 'n';
  @Exclude() hash = 'h';
  @ApiProperty() get quiet(): string { return this.note; }
  @Expose({ name: 'display_name' }) get display(): string | undefined { return this.nick; }
  @Expose() get loud() { return this.note.toUpperCase(); }
  @Expose({ name: 'key', toPlainOnly: true }) code = 'c';
  @Expose({ name: 'in', toClassOnly: true }) inbound = 'i';
  @Transform(({ value }) => value.getTime()) seen = new Date(5);
  @Transform(({ value }) => value.id) closed: Closed = new Closed();
  @Transform(({ value }) => value?.id) nobody: Closed | null = null;
  @Transform(({ value }) => value || undefined, { toPlainOnly: true }) blank = '';
  @Transform(({ value }) => value === 'yes') @IsOptional() @IsBoolean() agreed?: boolean = null as never;
  @Transform(({ obj, key }) => obj[key].toFixed(1), { toPlainOnly: true }) size = 2;
  @Transform((it) => ('value' in it ? it.obj[it.key].toString() : '?'), { toPlainOnly: true }) serial = 7;
  @Type(() => String) count: any = 5;
  @Type(() => Number) price = '1.50';
}

export class Raw {
  @Transform(({ obj, key }) => obj[key] === 'true') @IsBoolean() on = false;
}

export class Shape {
  @ApiProperty() name = 'shape';
  cost = 1;
}
export class Circle extends Shape {
  radius = 2;
  @Exclude() override cost = 2;
}
export class Canvas {
  @ApiProperty() shapes: Shape[] = [new Shape(), new Circle()];
}

export class Animal {
  @ApiProperty() name = 'Rex';
}
export class Dog extends Animal {
  breed = 'pug';
}
export class Kennel {
  @ApiProperty() pet: Animal = new Dog();
}

export class Wide {
  @Exclude() hash = 'h';
  constructor(values: Partial<Wide>) { Object.assign(this, values); }
  name!: string;
  @Type(() => Closed) closed!: Closed;
}

@Controller('members')
export class Members {
  @Get('person') person() { return new Person(); }
  @Get('closed') closed() { return new Closed(); }
  @Get('subclass') subclass() { return new Canvas(); }
  @Get('wider') wider() { return new Kennel(); }
  @Get('assigned') assigned() { return new Wide({ name: 'a', hash: 'x', closed: { id: 2, secret: 's' } }); }
  @Get('unset') unset() { return new Wide({}); }
}
`,

  'groups.ts': `${NEST}
export class Account {
  id = 1;
  @Expose({ groups: ['me'] }) email = 'ada@example.com';
  @Exclude() hash = 'h';
}
export class Login {
  @ApiProperty() token = 't';
  @ApiProperty() account: Account = new Account();
}
export class Guest {
  @Expose({ groups: ['me'] }) name = 'Bo';
}
export class Staff extends Guest {
  level = 3;
}
export class Stays {
  @Expose() @Transform(({ obj }) => obj.pin.length) size?: number;
  @Expose({ groups: ['me'] }) pin = '12';
}
export class Box<T> {
  @ApiProperty() item: T;
  constructor(item: T) { this.item = item; }
}

export class Member {
  id = 1;
  @Expose({ groups: ['me'] }) phone = '1';
}
export class Envelope {
  @Expose() @Transform(({ obj }) => obj.member.id) id?: number;
  member: Member = new Member();
}

export class Row {
  id!: number;
  @Exclude() hash?: string;
}

@Controller('groups')
export class Groups {
  @Get('none') none() { return new Account(); }
  @SerializeOptions({ groups: ['me'] }) @Get('one') one() { return new Account(); }
  @SerializeOptions({ groups: ['me'] }) @Get('null') async nothing(): Promise<Account | null> { return null; }
  @SerializeOptions({ groups: ['me'] }) @Get('undefined') absent(): Account | undefined { return undefined; }
  @SerializeOptions({ groups: ['me'] }) @Get('generic') generic() { return new Box(new Stays()); }
  @SerializeOptions({ groups: ['me'] }) @Get('subclass') subclass(): Guest { return new Staff(); }
  @SerializeOptions({ groups: ['me'] }) @Get('nested') nested(): Login { return new Login(); }
  @SerializeOptions({ groups: ['me'] }) @Get('literal') literal(): Login { return { token: 't', account: new Account() }; }
  @SerializeOptions({ groups: ['me'] }) @Get('left') left() { return new Envelope(); }
  @SerializeOptions({ type: Row }) @Get('rows') rows() { return [{ id: 1, hash: 'h' }]; }
  @SerializeOptions({ type: Row }) @Get('any') any(): any { return { id: 1, hash: 'h' }; }
  @SerializeOptions({ groups: ['me'] }) @Get('page') page() { return { data: [new Account()], more: false }; }
  @SerializeOptions({ groups: ['me'] }) @Get('boxed') boxed() { return new Box(new Account()); }
  @SerializeOptions({ groups: ['other'] }) @Get('other') other() { return { data: [new Account()] }; }
}

@SerializeOptions({ groups: ['me'] })
@Controller('groups')
export class Private {
  @Get('inherited') inherited() { return new Account(); }
  @SerializeOptions({ type: Account }) @Get('overruled') overruled() { return new Account(); }
}
`,

  'holders.ts': `${NEST}
export class Kept {
  @Expose() @Transform(({ obj }) => obj.hash.length) size?: number;
  @Exclude() hash = 'h';
}
export class Moved {
  id = 1;
  @Exclude() hash = 'h';
}
export class Plain {
  kept = new Kept();
}
export class Page<T> {
  @ApiProperty() items: T[];
  constructor(items: T[]) { this.items = items; }
}
export class Anything {
  @ApiProperty() value: any = { deep: new Kept() };
}
export class Between {
  @ApiProperty() plain: Plain = new Plain();
}
export class Direct {
  @ApiProperty() kept: Kept = new Kept();
}

export class Signed {
  @Transform(({ value }) => (value ? Promise.resolve(value) : value), { toPlainOnly: true }) url = '';
}

export class Album {
  @ApiProperty() cover: Signed = new Signed();
}

export class Tag {
  id = 1;
  @Exclude() hash = 'h';
}
export class Typed {
  @Expose() @Transform(({ obj }) => obj.tag.id) id?: number;
  @Type(() => Tag) tag = { id: 1, hash: 'h' };
  moved: Moved = new Moved();
}
export class Sibling {
  @ApiProperty() tag: Tag = new Tag();
}

export class Filter {
  @ApiProperty() name = 'n';
}
export class Search {
  @Transform(({ value }) => JSON.parse(value), { toClassOnly: true }) @Type(() => Filter) filter?: Filter;
}
export class Saved {
  @ApiProperty() filter: Filter = new Filter();
}
const plain = (value: object) => instanceToPlain(value);

@Controller('holders')
export class Holders {
  @Get('typed') typed() { return plain(new Typed()); }
  @Get('sibling') sibling() { return plain(new Sibling()); }
  @Get('saved') saved() { return new Saved(); }
  @Get('generic') generic() { return new Page([new Kept(), new Moved()]); }
  @Get('any') any() { return new Anything(); }
  @Get('between') between() { return new Between(); }
  @Get('direct') direct() { return new Direct(); }
}
`,

  'copies.ts': `${NEST}
class Entity {
  id = 1;
  at = new Date(0);
  since = new Date(0);
  hash = 'h';
  owner = { id: 2, hash: 'h' };
  get title() { return 'T'; }
}
export class OwnerView {
  @Expose() id!: number;
}
export class View {
  @Expose() id!: number;
  @Expose() at!: Date;
  @Expose() @Type(() => Date) since!: Date;
  @Expose() title!: string;
  @Expose() @Type(() => OwnerView) owner!: OwnerView;
}
export class Short {
  @Expose() id!: number;
  @Exclude() hash?: string;
}
export class Renamed {
  @Expose({ name: 'key', toPlainOnly: true }) code!: string;
}
export class Environment {
  @Expose() PORT!: number;
}
const only = { excludeExtraneousValues: true };
const find = (): { id: number } | null => null;

@Controller('copies')
export class Copies {
  @Get('entity') entity() { return plainToInstance(View, new Entity(), only); }
  @Get('entities') entities() { return plainToInstance(View, [new Entity()], only); }
  @Get('row') row() { return plainToInstance(View, { id: 1, at: new Date(0) }, only); }
  @Get('null') nothing() { return { found: plainToInstance(OwnerView, find(), only) }; }
  @Get('renamed') renamed() { return plainToInstance(Renamed, { code: 'c' }); }
  @Get('implicit') implicit() { return plainToInstance(Environment, { PORT: '80' }, { ...only, enableImplicitConversion: true }); }
  @Get('written') written() { return instanceToPlain(Object.assign(new Short(), { id: 1, hash: 'h' })); }
}
`,
};
