// Compiled and run by form-libraries.slow.once.test.ts.
import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { FormApi } from '@tanstack/form-core';
import { type inferRouterInputs, initTRPC } from '@trpc/server';
import { JsonType, t } from 'classwire';
import { type StandardSchema, toStandardSchema } from 'classwire/schema';
import { createFormControl } from 'react-hook-form';
import { typeOf } from '../types/exactly';

export class Signup {
  @JsonType(t.string({ minLength: 2 })) name!: string;
  @JsonType(Date) born!: Date;
}

interface Fields {
  name: string;
  born: string;
}

const untyped = toStandardSchema(Signup);
const annotated: StandardSchema<Signup> = untyped;
const typed = toStandardSchema<typeof Signup, Fields>(Signup);

export const tanStackForms = (defaultValues: Fields) => [
  new FormApi({ defaultValues, validators: { onSubmit: untyped } }),
  new FormApi({ defaultValues, validators: { onSubmit: annotated } }),
  new FormApi({ defaultValues, validators: { onSubmit: typed } }),
  new FormApi({ defaultValues, validators: { onSubmit: toStandardSchema(Signup) } }),
];

export const hookForms = (defaultValues: Fields) => [
  createFormControl({ defaultValues, resolver: standardSchemaResolver(untyped) }),
  createFormControl({ defaultValues, resolver: standardSchemaResolver(typed) }),
  createFormControl({ defaultValues, resolver: standardSchemaResolver(toStandardSchema(Signup)) }),
];

const { procedure, router } = initTRPC.create();
export const api = router({
  untyped: procedure.input(untyped).mutation(({ input }) => input.born.getUTCFullYear()),
  inline: procedure.input(toStandardSchema(Signup)).mutation(({ input }) => input.name),
  typed: procedure.input(typed).mutation(({ input }) => input.born.getUTCFullYear()),
});

export function neverCalled(inputs: inferRouterInputs<typeof api>) {
  typeOf(inputs.typed).is<Fields>();
  inputs.untyped = inputs.inline = 42;
  procedure.input(untyped).query(({ input }) => typeOf(input).is<Signup>());
  const form = createFormControl({ resolver: standardSchemaResolver(untyped) });
  form.handleSubmit((signup) => typeOf(signup).is<Signup>());
  // @ts-expect-error: the form has other fields
  new FormApi({ defaultValues: { name: 1 }, validators: { onSubmit: typed } });
}
