import { withinStack } from '../../errors/depth';
import type { TypeModel } from '../../model/type-model';
import { getKey, isPlain } from '../../model/values';
import type { CallOptions } from '../../serializer/call-options';
import type { Engine } from '../../serializer/engine';
import type { Root } from '../../serializer/program';
import { parseJson } from '../../text/parse';
import { stringifyJson } from '../../text/stringify';
import { nested, valueAt } from './brackets';
import { needForRawBody } from './number-text';
import type { Setup } from '../setup';

/** As much of a request as Express and Fastify have in common. */
export interface HttpRequest {
  readonly headers: Readonly<Record<string, string | undefined>>;
  readonly url?: string;
  readonly query?: unknown;
  readonly body?: unknown;
  readonly rawBody?: Uint8Array;
}

/** A parsed body, or with `key` one of its values, and how to read it. */
export interface BodyPart {
  readonly value: unknown;
  readonly type: unknown;
  readonly key?: string;
  readonly call?: CallOptions;
  readonly request?: HttpRequest;
  /** The request of the call, where the value may be no part of its body any more. */
  readonly origin?: HttpRequest;
}

/** Nest shows a pipe the parsed value alone, so the interceptor notes which request it came with. */
const requests = new WeakMap<object, HttpRequest>();

/** `keys` has the argument of each `@Body` of the route. */
export function noteRequest(request: HttpRequest, keys: readonly (string | undefined)[]): void {
  const { body } = request;
  // Most requests have nothing to add to the parsed value, and are spared the entry.
  if (!isPlain(body) || !(request.rawBody || isForm(request) || isEmpty(request))) return;
  for (const key of keys) {
    const value = key ? getKey(body, key) : body;
    if (isPlain(value)) requests.set(value, request);
  }
}

function isForm({ headers }: HttpRequest): boolean {
  return /^(multipart\/|application\/x-www-form-urlencoded)/i.test(headers['content-type'] ?? '');
}

function isJson({ headers }: HttpRequest): boolean {
  return /json/i.test(headers['content-type'] ?? '');
}

/** Express parses no bytes at all as `{}`. */
function isEmpty({ headers, rawBody }: HttpRequest): boolean {
  return headers['content-length'] === '0' || rawBody?.length === 0;
}

function isFormPart({ value, origin, request = requests.get(value as object) }: BodyPart): boolean {
  if (request) return isForm(request);
  // Multer parses a form after our interceptor has run. Unlike JSON, its objects have no prototype.
  return (!!origin?.headers && isForm(origin)) || (isPlain(value) && !Object.getPrototypeOf(value));
}

/** The data to read for a body. The keys of a form may have brackets. */
export function bodyData({ settings }: Engine, model: TypeModel, part: BodyPart): unknown {
  if (!isFormPart(part)) return part.value;
  const { key, value, origin, request = origin } = part;
  const sent = key ? valueAt(request?.body, key, value, settings) : value;
  return nested(model, sent, settings, key);
}

export function readBody({ engine, coercing }: Setup, part: BodyPart): unknown {
  const { type, key, call, value, request = requests.get(value as object) } = part;
  if (isFormPart(part)) return coercing.readPlain(coercing.root(type, call), value);
  const root = engine.root(type, call);
  if (value === undefined || (request && isEmpty(request) && isBlank(value))) {
    return engine.readPlain(root, undefined);
  }
  if (!root.exactNumbers && !bringsDigits(engine, root, request)) {
    return engine.readPlain(root, value);
  }

  if (request?.rawBody?.length && isJson(request)) {
    if (!key) return engine.readText(root, request.rawBody);
    const whole = parseJson(request.rawBody, engine.settings, true) as object;
    const text = withinStack(engine.settings, () => stringifyJson(getKey(whole, key), 0, true));
    return engine.readText(root, text);
  }
  const fault = needForRawBody(root.model);
  if (!fault) return engine.readPlain(root, value);
  // Another media type, or an array for a class, is bad input however the application is set up.
  if (request ? !isJson(request) : !isPlain(value)) engine.readPlain(root, value);
  throw fault;
}

/** Whether the raw body differs from the parsed one by digits that a `t.json()` keeps, and by no more. */
function bringsDigits(
  { settings }: Engine,
  { holdsDigits }: Root,
  request: HttpRequest | undefined,
): boolean {
  if (!holdsDigits || !request?.rawBody || !isJson(request)) return false;
  if (!holdsDigits(new TextDecoder().decode(request.rawBody))) return false;
  // A sender must not get round what middleware did to the body by adding a long number.
  const sent = parseJson(request.rawBody, settings, false);
  return withinStack(settings, () => JSON.stringify(sent) === JSON.stringify(request.body));
}

function isBlank(value: unknown): boolean {
  return isPlain(value) && !Object.keys(value).length;
}
