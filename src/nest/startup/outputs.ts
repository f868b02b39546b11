import { isClass } from '../../declarations/store';
import { isMappedClass } from '../mapped';
import { enforcesBothKinds } from '../marks';
import { RESPONSE_TYPE, type RouteType } from '../routes/route-type';
import { outletOf } from '../routes/routes';
import type { Setup } from '../setup';
import { type Endpoint, wayToAdd } from './endpoints';
import { callsTransformer, isNamed, isOurInterceptor, isSerializer } from './enhancers';
import { type Inspection, checkNested, checkType } from './inspection';
import { listOf } from './legacy/declarations';
import { changesOutput, classesBelow } from './legacy/on-unmapped-classes';

const SERIALIZE_OPTIONS = 'class_serializer:options';

export const NO_SERIALIZER =
  'this has no effect on the response, since no ClassSerializerInterceptor writes it. Declare the ' +
  "class with classwire's decorators, or keep that interceptor";

/** Whether Nest sends the handler's result as it is. A GraphQL schema selects the fields itself. */
export function sendsResult(endpoint: Endpoint): boolean {
  const { transport, handler } = endpoint;
  const isEventHandler = Reflect.getMetadata('microservices:handler_type', handler) === 2;
  if (transport === 'http') return outletOf(endpoint) !== 'none';
  return transport !== 'graphql' && !isEventHandler;
}

export function checkOutput(inspection: Inspection): void {
  const { endpoint, setup, legacy, note } = inspection;
  const { interceptors, handler } = endpoint;
  if (!sendsResult(endpoint)) return;
  // The one nearest the handler writes. That of `@JsonResponse` has no options of its own.
  const writers = interceptors.filter(
    (it) => isOurInterceptor(it) && !(RESPONSE_TYPE in it.constructor),
  );
  const { engine } = (writers.at(-1)?.setup as Setup | undefined) ?? setup;
  const declared: RouteType | undefined = Reflect.getMetadata(RESPONSE_TYPE, handler);
  const types = declared ? [] : resultTypes(endpoint).filter(isClass);
  const mapped = types.filter((it) => isMappedClass(it, engine.settings));
  checkSerializeOptions(
    inspection,
    !interceptors.some(enforcesBothKinds) && Boolean(declared ?? mapped[0]),
  );

  if (declared) checkType(inspection, engine, declared, 'writes', 'none');
  for (const type of mapped) {
    checkType(inspection, engine, { type }, 'writes', 'none');
    if (writers.length || interceptors.some(enforcesBothKinds)) continue;
    note(
      'unenforced',
      `${type.name} is sent with all its members, since global interceptors do not reach this ` +
        `handler. ${wayToAdd(endpoint, '@UseInterceptors(ClasswireInterceptor)')}`,
    );
  }
  for (const type of types.filter((it) => !mapped.includes(it))) {
    checkNested(inspection, type, 'writes', 'none');
    if (interceptors.some(isSerializer) || callsTransformer(handler)) continue;
    if ('toJSON' in type.prototype) continue;
    for (const holder of classesBelow(inspection, type, 'writes').unmapped) {
      const idle = legacy.of(holder).filter((it) => changesOutput(holder, it));
      if (!idle.length) continue;
      note(
        'unenforced',
        `${listOf(holder, idle)}: ${NO_SERIALIZER}. If it only serves plainToInstance, give it ` +
          '{ toClassOnly: true }',
      );
    }
  }
}

/** The emitted return type is only `Promise` or `Array` for most handlers, but Swagger may know more. */
function resultTypes({ controller, name, handler }: Endpoint): unknown[] {
  const responses = Object.entries<{ type?: unknown }>(
    Reflect.getMetadata('swagger/apiResponse', handler) ?? {},
  );
  return [
    Reflect.getMetadata('design:returntype', controller.prototype, name),
    ...responses.flatMap(([status, { type }]) => (/^(2|default)/.test(status) ? [type] : [])),
  ];
}

function checkSerializeOptions({ endpoint, note }: Inspection, isMapped: boolean): void {
  const { controller, handler, name, interceptors } = endpoint;
  const own: { groups?: unknown } | undefined = Reflect.getMetadata(SERIALIZE_OPTIONS, handler);
  if (!own && !Reflect.getMetadata(SERIALIZE_OPTIONS, controller)) return;
  const place = `@SerializeOptions on ${controller.name}${own ? `.${name}` : ''}`;
  const fix = 'Use @JsonResponse(type, { views })';
  const isRead = interceptors.some(
    (it) => isSerializer(it) || isNamed(it, 'StandardSchemaSerializerInterceptor'),
  );
  if (!isRead) {
    note('unenforced', `${place} is read by no interceptor. ${fix}, or keep the serializer`);
  } else if (isMapped && own?.groups) {
    note('unenforced', `${place} has groups, which have no effect on a mapped class. ${fix}`);
  }
}
