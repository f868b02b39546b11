import {
  ClassSerializerInterceptor,
  Controller,
  Get,
  type INestApplication,
  Query,
  SerializeOptions,
  UseInterceptors,
  ValidationPipe,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { ApiOkResponse, PartialType } from '@nestjs/swagger';
import { Exclude, Expose, Transform, Type, instanceToPlain } from 'class-transformer';
import * as rules from 'class-validator';
import { JsonIgnore, JsonProperty, JsonType, PartialOf } from 'classwire';
import { ClasswireModule, JsonResponse } from 'classwire/nest';
import { map } from 'rxjs';
import { serve } from '../support';
import { findings, matching, taking } from './support';

class Old {
  @rules.MinLength(3) name!: string;
  @Exclude() secret?: string;
}
class New {
  @JsonProperty() name!: string;
}
class Both {
  @JsonProperty() @rules.IsUrl() site!: string;
}
class Hidden {
  @JsonProperty() @Exclude() secret!: string;
  @JsonProperty() @Expose({ groups: ['admin'] }) email!: string;
  @JsonProperty() @Expose() name!: string;
}
class NewHoldsOld {
  @JsonType(Old) inner!: Old;
}
class OldHoldsNew {
  @rules.ValidateNested() @Type(() => New) inner!: New[];
}

const stock = (app: INestApplication) =>
  app
    .useGlobalPipes(new ValidationPipe({ transform: true }))
    .useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector)));
const validate = (instance: object) => rules.validate(instance, { forbidUnknownValues: false });

describe('in a request', () => {
  class OldChild extends New {
    @rules.MinLength(3) nick!: string;
  }
  class NewChild extends Old {
    @JsonProperty() query!: string;
  }
  class Lowered {
    @JsonProperty() @Transform(({ value }) => value.toLowerCase()) code!: string;
  }
  class Required {
    @JsonProperty() @rules.IsOptional() note?: string;
  }
  class Patch extends PartialOf(Both) {}

  describe.each([
    ['alone', {}],
    ['with the hook', { options: { validate } }],
    ['beside the stock classes', { prepare: stock }],
  ])('%s', (_, setting) => {
    test.each([
      [NewHoldsOld, /^NewHoldsOld\.inner: Old is not mapped/],
      [Lowered, /^Lowered\.code \(@Transform\).*t\.preprocess/],
      [Required, /^Required\.note \(@IsOptional\).*optional: true/],
      [Patch, /^Patch\.site \(@IsUrl\): PartialOf/],
    ])('finds the fault of %p', async (type, pattern) => {
      expect(await findings({ controllers: taking(type), ...setting })).toEqual(matching(pattern));
    });
  });

  test.each([
    [OldChild, /^OldChild\.nick \(@MinLength\): dropped/],
    [NewChild, /^NewChild\.name \(@MinLength\): dropped/],
  ])('%p loses a member, unless a ValidationPipe fills it', async (type, pattern) => {
    const controllers = taking(type);
    expect(await findings({ controllers, options: { validate } })).toEqual(matching(pattern));
    expect(await findings({ controllers, prepare: stock })).toEqual([]);
  });

  test('an unmapped class needs a ValidationPipe, since the hook never sees it', async () => {
    const controllers = taking(Old, Query);
    expect(await findings({ controllers, options: { validate } })).toEqual(
      matching(/^Old\.name \(@MinLength\), Old\.secret \(@Exclude\): nothing enforces/),
    );
    expect(await findings({ controllers, prepare: stock })).toEqual([]);
    expect(await findings({ controllers: taking(PartialType(Old)), prepare: stock })).toEqual([]);
  });

  test('the rules of a mapped class need the hook', async () => {
    const controllers = taking(Both);
    expect(await findings({ controllers })).toEqual(matching(/^Both\.site \(@IsUrl\).*hook/));
    expect(await findings({ controllers, options: { validate } })).toEqual([]);
  });

  test('the hook reaches a nested class through @ValidateNested alone', async () => {
    class Blind {
      @JsonType([Both]) list!: Both[];
    }
    class Seeing {
      @JsonType([Both]) @rules.ValidateNested() list!: Both[];
    }
    expect(await findings({ controllers: taking(Blind), options: { validate } })).toEqual(
      matching(/^Both\.site.*@ValidateNested/),
    );
    expect(await findings({ controllers: taking(Seeing), options: { validate } })).toEqual([]);
  });

  test('ValidationPipe does not check a nested mapped class', async () => {
    expect(await findings({ controllers: taking(OldHoldsNew), prepare: stock })).toEqual(
      matching(/^OldHoldsNew\.inner holds the mapped class New/),
    );
  });

  test('what classwire enforces as well is no finding', async () => {
    class Twice {
      @JsonProperty() @rules.IsString() @Expose() name!: string;
      @JsonProperty() @rules.IsOptional() @Type(() => Number) page: number = 1;
      @JsonIgnore @Exclude() @rules.IsUrl() secret?: string;
    }
    expect(await findings({ controllers: taking(Twice) })).toEqual([]);
  });

  describe('a ValidationPipe counts for the rules of a mapped class', () => {
    const api = serve(
      'express',
      { imports: [ClasswireModule.forRoot({ strict: true })], controllers: taking(Both) },
      { prepare: stock },
    );
    test('because it runs them', async () => {
      expect((await api.post('/', { site: 'no address' })).status).toBe(400);
      expect((await api.post('/', { site: 'https://example.com' })).status).toBe(201);
    });
  });
});

describe('in a response', () => {
  // prettier-ignore
  @Controller()
  class Routes {
    @Get() a(): Old { return new Old(); }
    @Get() @ApiOkResponse({ type: [Old] }) async b() {}
    @Get() @SerializeOptions({ groups: ['admin'] }) c() {}
  }

  test('declarations and options need a serializer', async () => {
    expect(await findings({ controllers: [Routes] })).toEqual(
      matching(
        /^Old\.secret \(@Exclude\).*Routes\.a.*Routes\.b/,
        /^@SerializeOptions on Routes\.c/,
      ),
    );
    expect(await findings({ controllers: [Routes], prepare: stock })).toEqual([]);
  });

  test.each([
    class Sub extends ClassSerializerInterceptor {},
    class Own {
      intercept(_: unknown, next: { handle(): import('rxjs').Observable<object> }) {
        return next.handle().pipe(map((it) => instanceToPlain(it)));
      }
    },
  ])('%p on the controller is one', async (interceptor) => {
    @Controller()
    @UseInterceptors(interceptor)
    class Served extends Routes {}
    expect(await findings({ controllers: [Served] })).toEqual([]);
  });

  test('no serializer hides a member of a mapped class', async () => {
    @Controller()
    class Mapped {
      @Get() @JsonResponse([Hidden]) list() {}
    }
    expect(await findings({ controllers: [Mapped], prepare: stock })).toEqual(
      matching(/^Hidden\.secret \(@Exclude\), Hidden\.email \(@Expose\): .*@JsonIgnore/),
    );
  });

  describe('whose type is only a promise', () => {
    class Child extends New {
      @Expose() nick!: string;
    }
    const old = (secret?: string) => Object.assign(new Old(), { name: 'Ada', secret });
    // prettier-ignore
    @Controller()
    class Opaque {
      @Get('old') async old() { return { items: [old('hash')] }; }
      @Get('mapped') async mapped() { return Object.assign(new Hidden(), { secret: 'hash', email: '', name: '' }); }
      @Get('child') async child() { return Object.assign(new Child(), { name: 'Ada', nick: 'ada' }); }
      @Get('clean') async clean() { return [old(), { name: old('hash').name }]; }
    }
    const start = (strict: boolean, prepare?: typeof stock) =>
      serve(
        'fastify',
        { imports: [ClasswireModule.forRoot({ strict })], controllers: [Opaque] },
        { prepare },
      );

    describe('without strict', () => {
      const api = start(false);
      test('the first result that shows a hidden member is logged', async () => {
        for (const path of ['/clean', '/old', '/old'])
          expect((await api.get(path)).status).toBe(200);
        expect(api.logged).toEqual(matching(/^Old\.secret \(@Exclude\).*On GET \/old/));
      });
    });

    describe('under strict', () => {
      const api = start(true);
      test('a member that is dropped is logged', async () => {
        expect((await api.get('/child')).body).toEqual({ name: 'Ada' });
        expect(api.logged).toEqual(matching(/^Child\.nick \(@Expose\): dropped/));
      });
      test('a result that shows a hidden member is not sent', async () => {
        const answers = await Promise.all(['/clean', '/old', '/mapped'].map((it) => api.get(it)));
        expect(answers.map((it) => it.status)).toEqual([200, 500, 500]);
      });
    });

    describe('beside the stock serializer', () => {
      const api = start(true, stock);
      test('nothing is found where the member is hidden', async () => {
        expect((await api.get('/old')).body).toEqual({ items: [{ name: 'Ada' }] });
        expect(api.logged).toEqual([]);
      });
      test('a hidden member of a mapped class never goes out in silence', async () => {
        const { text } = await api.get('/mapped');
        expect(text.includes('hash')).toBe(api.logged.join().includes('Hidden.secret'));
      });
    });
  });
});
