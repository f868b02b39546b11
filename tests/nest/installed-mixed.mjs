// An ES module application with a provider from a CommonJS library. installed.slow.once.test.ts runs it.
import { createRequire } from 'node:module';
import { NestFactory } from '@nestjs/core';
import { Serializer, camelToSnake } from 'classwire';
import { ClasswireModule } from 'classwire/nest';

const commonJs = createRequire(import.meta.url)('classwire');

class User {
  firstName = 'Ada';
}
commonJs.JsonProperty()(User.prototype, 'firstName');

const greeting = {
  provide: 'greeting',
  inject: [commonJs.Serializer],
  useFactory: (serializer) => serializer.serialize(new User()),
};

function greetingWith(...providers) {
  const root = {
    module: class {},
    imports: [ClasswireModule.forRoot({ namingPolicy: camelToSnake })],
    providers: [greeting, ...providers],
  };
  return NestFactory.createApplicationContext(root, { logger: false, abortOnError: false }).then(
    (app) => app.get('greeting'),
    (error) => error.message,
  );
}

const alias = { provide: commonJs.Serializer, useExisting: Serializer };
console.log(JSON.stringify([await greetingWith(), await greetingWith(alias)]));
