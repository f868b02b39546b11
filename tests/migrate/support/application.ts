import * as validator from 'class-validator';
import { BUILT_INS } from '../../../src/migrate/reading/validators';

/** The arguments of the built-in validators that need some. */
const ARGUMENTS: Record<string, string> = {
  ArrayContains: "['a']",
  ArrayMaxSize: '1',
  ArrayMinSize: '2',
  ArrayNotContains: "['a']",
  Contains: "'a'",
  Equals: "'a'",
  IsByteLength: '1, 3',
  IsDivisibleBy: '5',
  IsEnum: "{ A: 'a', Five: 5 }",
  IsHash: "'md5'",
  IsIdentityCard: "'ES'",
  IsIn: "['a', 5]",
  IsInstance: 'Date',
  IsNotIn: "['a', 5]",
  IsPassportNumber: "'US'",
  IsPostalCode: "'US'",
  IsNumber: '{ maxDecimalPlaces: 1 }',
  Length: '2, 4',
  Matches: "'^A', 'i'",
  Max: '4',
  MaxDate: 'new Date(2e12)',
  MaxLength: '2',
  Min: '5',
  MinDate: 'new Date(1e12)',
  MinLength: '2',
  NotContains: "'a'",
  NotEquals: "'a'",
};

export const builtIns = [...BUILT_INS.keys()].filter((it) => it in validator);

const OLD = `import * as v from 'class-validator';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
`;

export const FILES = {
  'main.ts': `import { ClassSerializerInterceptor, type INestApplication, ValidationPipe } from '@nestjs/common';

export const pipe = new ValidationPipe({ whitelist: true, transform: true });
export const interceptor = new ClassSerializerInterceptor({ getAllAndOverride: (key: string, [it]: object[]) => Reflect.getMetadata(key, it) });
export const setUp = (app: INestApplication) => app.useGlobalPipes(pipe);
`,

  'built-ins.ts': `import * as v from 'class-validator';
${builtIns.map((it) => `export class ${it}Dto {\n  @v.${it}(${ARGUMENTS[it] ?? ''})\n  value: any;\n}`).join('\n')}
`,

  'fields.ts': `import { applyDecorators } from '@nestjs/common';
import { Transform } from 'class-transformer';
import * as v from 'class-validator';

const SPACES = / +/g;

export function Squeeze(into: string) {
  return Transform((params) => {
    const value = params.value;
    return typeof value === 'string' ? value.replace(SPACES, into) : value;
  });
}

export function Text({ max, ...options }: { max?: number; each?: boolean; optional?: boolean } = {}) {
  const decorators = [v.IsString({ each: options.each }), Squeeze('-')];
  if (max !== undefined) decorators.push(v.MaxLength(max, { each: options.each }));
  if (options.optional) decorators.push(v.ValidateIf((_, value) => value !== undefined));
  return applyDecorators(...decorators);
}

export function Matching(other: string, options?: v.ValidationOptions) {
  return (target: object, propertyName: string) => {
    v.registerDecorator({
      name: 'matching',
      target: target.constructor,
      propertyName,
      constraints: [other],
      options,
      validator: {
        validate: (value, args) => value === (args!.object as any)[args!.constraints[0]],
        defaultMessage: () => '$property must equal $constraint1',
      },
    });
  };
}
`,

  'requests.ts': `import { IntersectionType, OmitType, PartialType, PickType } from '@nestjs/mapped-types';
import { ApiProperty } from '@nestjs/swagger';
import { Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { Matching, Text } from './fields';

export enum Plan { Free = 'free', Paid = 'paid' }
const LONGEST = 4;

@v.ValidatorConstraint({ name: 'even' })
class Even {
  validate(value: unknown) {
    return typeof value === 'number' && value % 2 === 0;
  }
}

export class Address {
  /** Where the parcel goes. */
  @ApiProperty({ description: 'The town', deprecated: true })
  @v.IsNotEmpty({ message: '$property is needed' }) // as the carrier asks
  @v.MaxLength(LONGEST, { message: ({ constraints }) => \`at most \${constraints[0]}\` })
  town!: string;
}

export class Signup {
  @Transform(({ value }) => value?.trim().toLowerCase())
  @v.IsEmail()
  email!: string;

  @v.IsOptional()
  @v.IsEnum(Plan, { message: '$value is no plan' })
  plan?: Plan;

  @v.ValidateIf((it) => it.plan === Plan.Paid)
  @v.IsString()
  @v.Length(2, 4)
  vat?: string;

  @v.IsOptional()
  @Type(() => Number)
  @v.Validate(Even)
  @v.IsInt()
  seats?: number;

  @v.IsOptional()
  @Transform(({ value }) => (typeof value === 'string' ? value.split(',') : value))
  @v.IsArray()
  @v.MinLength(1, { each: true })
  tags?: string[];

  @v.IsOptional()
  @Transform(({ value }) => value === 'true')
  @v.IsBoolean()
  news?: boolean;

  @v.IsOptional()
  @v.IsArray()
  @v.ValidateNested({ each: true })
  @Type(() => Address)
  addresses?: Address[];

  @Text({ max: 3, optional: true })
  slug?: string;

  isAdmin?: boolean;
}

export class Change extends PartialType(OmitType(Signup, ['slug'] as const)) {}

export class Passwords {
  @v.IsString() first!: string;
  @Matching('first') @v.IsString() second!: string;
}

export class Tight extends Passwords {
  @v.MaxLength(1) override second = '';
}

export class Joined extends IntersectionType(Address, PickType(Signup, ['email']), Passwords) {}

export class Draft {
  @v.IsInt() pages = 1;
  isPublic = false;
}
export class DraftChange extends PartialType(Draft) {}

export class Cat {
  @v.IsInt() lives!: number;
}
export class Dog {
  @v.IsString() breed!: string;
}
export class Owner {
  @v.IsObject()
  @v.ValidateNested()
  @Type(() => Object, { discriminator: { property: 'kind', subTypes: [{ name: 'cat', value: Cat }, { name: 'dog', value: Dog }] } })
  pet!: Cat | Dog;
}
`,

  'responses.ts': `import { SerializeOptions } from '@nestjs/common';
import { Exclude, Expose, Transform, instanceToPlain, plainToInstance } from 'class-transformer';

export class User {
  id = 1;
  team = new Team('Core');
  @Expose({ name: 'full_name' }) name = 'Ada';
  @Expose({ groups: ['admin'] }) email = 'ada@example.com';
  @Exclude({ toPlainOnly: true }) password = 'tea';
  @Exclude() salt = 'x';
  @Transform(({ value }) => value.length, { toPlainOnly: true }) roles = ['a', 'b'];

  @Expose()
  get initial(): string {
    return this.name[0];
  }
}

export class Team {
  @Exclude() budget = 5;

  constructor(readonly title: string) {}
}

export class Card {
  @Expose() id!: number;
  secret?: string;
}

export class Users {
  @SerializeOptions({ groups: ['admin'] })
  admin() {
    return new User();
  }

  wrapped() {
    return { users: [new User()] };
  }

  plain() {
    return [new User()];
  }
}

export const cardsOf = (rows: object[]) => plainToInstance(Card, rows, { excludeExtraneousValues: true });
export const shown = (user: User) => instanceToPlain(user, { groups: ['admin'] });
`,

  'checking.ts': `import { plainToInstance } from 'class-transformer';
import { IsEmail, validateSync } from 'class-validator';

export class Invite {
  @IsEmail() email!: string;
}

export function faultsOf<T extends object>(type: new () => T, data: object) {
  return validateSync(plainToInstance(type, data)).map((it) => it.property);
}

export const checkInvite = (data: object) => faultsOf(Invite, data);
`,

  'left.ts': `${OLD}
@v.ValidatorConstraint()
export class Free {
  async validate() {
    return true;
  }
}
export class Account {
  @v.Validate(Free) name!: string;
}
export class Admin extends Account {
  @v.IsInt() level!: number;
}
export class Grouped {
  @v.IsInt({ groups: ['create'] }) id!: number;
}
export class Computed {
  @Expose() @Transform(({ obj }) => obj.a + obj.b) sum!: number;
}
export class Versioned {
  @Expose({ since: 2 }) id!: number;
  @Exclude() @Type(() => Date) at!: Date;
}
`,
};
