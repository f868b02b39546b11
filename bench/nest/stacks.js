// The same order, with the same rules, on each stack.
require('reflect-metadata');
const common = require('@nestjs/common');
const { APP_INTERCEPTOR, APP_PIPE } = require('@nestjs/core');
const { Exclude, Type } = require('class-transformer');
const rules = require('class-validator');
const { JsonIgnore, JsonType, t } = require('classwire');
const { ClasswireModule } = require('classwire/nest');

/** A class whose members have these decorators, applied as the compiler would. */
function classWith(members) {
  class Model {}
  for (const [name, decorators] of Object.entries(members))
    Reflect.decorate(decorators, Model.prototype, name, undefined);
  return Model;
}

function classwire() {
  const Item = classWith({
    sku: [JsonType(String)],
    title: [JsonType(String)],
    quantity: [JsonType(t.int({ min: 1 }))],
    price: [JsonType(Number)],
    giftWrap: [JsonType(Boolean)],
    tags: [JsonType([String])],
  });
  const Order = classWith({
    id: [JsonType(String)],
    placedAt: [JsonType(Date)],
    items: [JsonType([Item])],
    token: [JsonIgnore()],
  });
  return { Order, metadata: { imports: [ClasswireModule.forRoot()] } };
}

/** The same classes of the old libraries, with the pipe and the interceptor of one package. */
function legacy({ ClassSerializerInterceptor, ValidationPipe }) {
  const Item = classWith({
    sku: [rules.IsString()],
    title: [rules.IsString()],
    quantity: [rules.IsInt(), rules.Min(1)],
    price: [rules.IsNumber()],
    giftWrap: [rules.IsBoolean()],
    tags: [rules.IsArray(), rules.IsString({ each: true })],
  });
  const Order = classWith({
    id: [rules.IsString()],
    placedAt: [Type(() => Date), rules.IsDate()],
    items: [Type(() => Item), rules.IsArray(), rules.ValidateNested()],
    token: [Exclude()],
  });
  const providers = [
    { provide: APP_PIPE, useValue: new ValidationPipe({ transform: true, whitelist: true }) },
    { provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor },
  ];
  return { Order, metadata: { providers } };
}

/** No pipe and no interceptor: the most that any stack could serve. */
function unchecked() {
  return { Order: Object, metadata: {} };
}

const stock = () => legacy(common);
const compat = () => legacy(require('classwire/compat'));

module.exports = { stock, compat, classwire, unchecked };
