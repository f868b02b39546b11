import { type INestApplication, ValidationPipe } from '@nestjs/common';
import { Type } from 'class-transformer';
import { IsUrl, MinLength, ValidateNested } from 'class-validator';
import { JsonProperty, JsonType } from 'classwire';
import 'classwire/compat';
import { ENFORCES_BOTH_KINDS } from '../../../src/nest/startup/both-kinds';
import { findings, matching, taking } from './support';

class Old {
  @MinLength(3) name!: string;
}
class Both {
  @JsonProperty() @IsUrl() site!: string;
}
class NewHoldsOld {
  @JsonType([Old]) inner!: Old[];
}
class OldHoldsNew {
  @ValidateNested() @Type(() => Both) inner!: Both;
}

const controllers = [Old, Both, NewHoldsOld, OldHoldsNew].flatMap((it) => taking(it));
const beside = (pipe: object) => ({
  controllers,
  prepare: (app: INestApplication) => app.useGlobalPipes(pipe as ValidationPipe),
});

test('a pipe that enforces both kinds lets either nest the other', async () => {
  const pipe = { [ENFORCES_BOTH_KINDS]: true, transform: (it: unknown) => it };
  expect(await findings(beside(pipe))).toEqual([]);
});

test("Nest's own pipe does not, although classwire/compat is loaded", async () => {
  expect(await findings(beside(new ValidationPipe()))).toEqual(
    matching(/^NewHoldsOld\.inner: Old is not mapped/, /^OldHoldsNew\.inner holds/),
  );
});
