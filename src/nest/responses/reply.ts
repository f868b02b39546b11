import type { Engine } from '../../serializer/engine';
import { ExactNumber } from '../../text/exact-number';
import { parseWireNumbers, stringifyWireNumbers } from '../requests/wire-numbers';
import {
  type HttpResponse,
  hasReplySerializer,
  isKnownResponse,
  ownSerializers,
  whoHasSay,
} from './adapters';
import { MARK } from './seals';
import { ENTER, replaced } from './wrappers';

function markAsJson(response: HttpResponse): void {
  if (!response.getHeader('content-type')) {
    response.header('content-type', 'application/json; charset=utf-8');
  }
}

/**
 * Has the adapter turn the body into JSON with `write`. Nest still does the sending, so the status,
 * the headers and ETags work as they do for any other body.
 */
function writeWith(response: HttpResponse, write: (body: unknown) => string | Buffer): void {
  const typed = (body: unknown): string | Buffer => {
    const content = write(body);
    markAsJson(response);
    return content;
  };
  if (response.serializer) {
    // Fastify also shows its serializer the strings that a filter or an interceptor has finished.
    const serializer = (body: unknown): unknown => (typeof body === 'string' ? body : typed(body));
    ownSerializers.add(serializer);
    response.serializer(serializer);
  } else {
    response.json = (body) => response.send(typed(body));
  }
}

/** The value to give Nest so that it sends these bytes. Express would send a `Buffer` as JSON. */
export function replyWithBytes(response: HttpResponse, bytes: Uint8Array): object {
  const written = {};
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  // An observable can still fail after its first value, and then the body is the error's.
  writeWith(response, (body) => (body === written ? buffer : JSON.stringify(body)));
  return written;
}

/**
 * The value to give Nest so that the adapter makes the text of this data, and still keeps its exact
 * numbers, if it may have any, and our indentation.
 */
export function replyWithData(
  response: HttpResponse,
  data: unknown,
  { indent, settings }: Engine,
  exact: boolean,
): unknown {
  if (!isKnownResponse(response)) return data;
  const say = whoHasSay(response);
  const withNumbers = (convert: (number: ExactNumber) => unknown): unknown =>
    exact
      ? replaced(data, settings, (it) => (it instanceof ExactNumber ? convert(it) : ENTER))
      : data;
  if (say === 'schema') return withNumbers(forSchema);
  if (say !== 'custom') {
    // Without a serializer, Fastify refuses an object under a content type that is not JSON.
    if (exact || indent || response.serializer) {
      writeWith(response, (body) => stringifyWireNumbers(body, indent, exact));
    }
    return data;
  }
  if (response.serializer || !(exact || indent)) return data;
  finishText(response, indent);
  return withNumbers(({ text }) => new MarkedNumber(text));
}

/** A compiled schema takes no object for a number, but it writes every digit of a bigint. */
function forSchema({ text }: ExactNumber): unknown {
  if (/^-?\d+$/.test(text)) return BigInt(text);
  const value: unknown = JSON.parse(JSON.stringify(parseWireNumbers(text)));
  if (typeof value === 'number') return value;
  throw new Error(
    "Fastify's response schema would round an exact number of this response. Take the schema off the route, or declare the member as a string",
  );
}

/** Passes through `res.json` as a marked string. */
class MarkedNumber extends ExactNumber {
  toJSON(): string {
    return MARK + this.text;
  }
}

const MARKED = new RegExp(`"${MARK}([^"]*)"`, 'g');

/** Takes the text that Express has made, to bare the numbers and to indent it. */
function finishText(response: HttpResponse, indent: number): void {
  const { send, app } = response;
  response.send = (body) => {
    if (typeof body !== 'string') return send.call(response, body);
    let text = body.replace(MARKED, '$1');
    if (indent && !app?.get('json spaces')) text = indented(text, indent, response);
    return send.call(response, text);
  };
}

/** Token by token, so that each string keeps the escapes that Express gave it. */
function indented(text: string, indent: number, response: HttpResponse): string {
  if (!String(response.getHeader('content-type')).includes('json')) return text;
  let depth = 0;
  const line = (): string => `\n${' '.repeat(Math.max(depth, 0) * indent)}`;
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\{\}|\[\]|[{}[\],:]/g, (token) => {
    if (token.length > 1) return token;
    if (token === ':') return ': ';
    if (token !== ',') depth += '{['.includes(token) ? 1 : -1;
    return '}]'.includes(token) ? line() + token : token + line();
  });
}

/**
 * Has a string, number, boolean or `null` go out as JSON, if it reaches the adapter unchanged. Nest
 * would send it as text, on Express as HTML, and there `null` as no body at all.
 */
export function sendScalarAsJson(response: HttpResponse, scalar: unknown): void {
  // Fastify itself sends all but a string as JSON.
  if (!isKnownResponse(response) || (response.serializer && typeof scalar !== 'string')) return;
  const { send } = response;
  const onExpress = scalar === null ? undefined : String(scalar);
  response.send = (body) => {
    response.send = send;
    if (body !== scalar && body !== onExpress) return response.send(body);
    if (response.json) return response.json(scalar);
    markAsJson(response);
    return response.send(hasReplySerializer(response) ? scalar : JSON.stringify(scalar));
  };
}
