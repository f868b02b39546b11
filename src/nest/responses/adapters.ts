import { cached } from '../../model/cached';

/** The response of Express, which has `json`, or of Fastify, which has `serializer`. */
export interface HttpResponse {
  getHeader(name: string): unknown;
  header(name: string, value: string): unknown;
  send(body: unknown): unknown;
  json?(body: unknown): unknown;
  serializer?(write: (body: unknown) => unknown): unknown;
  readonly app?: { get(setting: string): unknown };
  readonly request?: object;
}

/**
 * Who has a say in a body. With `nobody`, the adapter would only call `JSON.stringify`. `hooks` see
 * the data or the text, and the others make the text. What we cannot tell is `custom`.
 */
export type Say = 'nobody' | 'hooks' | 'schema' | 'custom';

/** The serializers that we gave to Fastify. An observable may ask again for its next value. */
export const ownSerializers = new WeakSet<object>();

export function isKnownResponse(response: HttpResponse): boolean {
  return 'header' in response && ('json' in response || 'serializer' in response);
}

export function whoHasSay(response: HttpResponse): Say {
  if (!isKnownResponse(response)) return 'custom';
  return response.serializer ? onFastify(response) : onExpress(response);
}

const originals = new WeakMap<object, { is: boolean }>();

/** Express's own methods are known by a setting that they read, wherever a wrapper was put. */
function isOriginal(method: object | undefined, setting: string): boolean {
  return !!method && cached(originals, method, () => ({ is: String(method).includes(setting) })).is;
}

function onExpress(response: HttpResponse): Say {
  const { app, json, send } = response;
  const isBare =
    app &&
    !Object.hasOwn(response, 'json') &&
    !Object.hasOwn(response, 'send') &&
    isOriginal(json, 'json replacer') &&
    isOriginal(send, 'etag fn') &&
    !(app.get('json escape') || app.get('json replacer') || app.get('json spaces'));
  return isBare ? 'nobody' : 'custom';
}

const symbols = new Map<string, symbol>();

/** Fastify keeps these under symbols that it does not export. */
function hidden(holder: object | undefined, name: string): unknown {
  if (!holder) return undefined;
  let key = symbols.get(name);
  if (!key || !(key in holder)) {
    key = Object.getOwnPropertySymbols(holder).find((it) => it.description === name);
    if (key) symbols.set(name, key);
  }
  return key && Reflect.get(holder, key);
}

interface FastifyRoute {
  readonly schema?: { readonly response?: unknown };
  readonly preSerialization?: unknown;
  readonly onSend?: unknown;
}

/** Whether `reply.serializer()` was called, and not by us. */
export function hasReplySerializer(response: HttpResponse): boolean {
  const own = hidden(response, 'fastify.reply.serializer');
  return !!own && !ownSerializers.has(own);
}

function onFastify(response: HttpResponse): Say {
  const route = hidden(response.request, 'fastify.context') as FastifyRoute | undefined;
  if (!route || hasReplySerializer(response) || hidden(route, 'fastify.replySerializerDefault')) {
    return 'custom';
  }
  if (route.schema?.response) return 'schema';
  return route.preSerialization === null && route.onSend === null ? 'nobody' : 'hooks';
}
