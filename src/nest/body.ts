import { withinStack } from '../errors/depth';
import { DefinitionError } from '../errors/errors';
import { childrenOf } from '../model/traits';
import type { TypeModel } from '../model/type-model';
import { getKey, isPlain } from '../model/values';
import type { CallOptions } from '../serializer/engine';
import { parseJson } from '../text/parse';
import { stringifyJson } from '../text/stringify';
import type { Setup } from './setup';

/** As much of a request as Express and Fastify have in common. */
export interface HttpRequest {
  readonly headers: Readonly<Record<string, string | undefined>>;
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

/** Express parses no bytes at all as `{}`. */
function isEmpty({ headers, rawBody }: HttpRequest): boolean {
  return headers['content-length'] === '0' || rawBody?.length === 0;
}

export function readBody({ engine, coercing }: Setup, part: BodyPart): unknown {
  const { type, key, call, value, request = requests.get(value as object) } = part;
  // Multer parses a form after our interceptor has run. Unlike JSON, its objects have no prototype.
  if (request ? isForm(request) : isPlain(value) && !Object.getPrototypeOf(value)) {
    return coercing.readPlain(coercing.root(type, call), value);
  }
  const root = engine.root(type, call);
  if (value === undefined || (request && isEmpty(request) && isBlank(value))) {
    return engine.readPlain(root, undefined);
  }
  if (!root.exactNumbers) return engine.readPlain(root, value);

  const raw = request?.rawBody;
  if (raw?.length && /json/i.test(request?.headers['content-type'] ?? '')) {
    if (!key) return engine.readText(root, raw);
    const whole = parseJson(raw, engine.settings, true) as object;
    const text = withinStack(engine.settings, () => stringifyJson(getKey(whole, key), 0, true));
    return engine.readText(root, text);
  }
  const result = engine.readPlain(root, value);
  refuseNumberText(root.model);
  return result;
}

function isBlank(value: unknown): boolean {
  return isPlain(value) && !Object.keys(value).length;
}

/** A rounded bigint shows by its size, but nothing tells `0.1` from `0.10000000000000000001`. */
function refuseNumberText(model: TypeModel): void {
  const types = new Set([model]);
  for (const type of types) {
    if (type.kind === 'numberText') {
      throw new DefinitionError(
        't.numberText() needs the text of the body. Create the application with { rawBody: true }, ' +
          'and use ClasswireModule, ClasswireInterceptor or @JsonBody',
      );
    }
    const read =
      type.kind === 'object' ? { ...type, members: type.members.filter((it) => it.reads) } : type;
    for (const child of childrenOf(read)) types.add(child);
  }
}
