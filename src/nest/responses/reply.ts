/** The response of Express, which has `json`, or of Fastify, which has `serializer`. */
export interface HttpResponse {
  getHeader(name: string): unknown;
  header(name: string, value: string): unknown;
  send(body: unknown): unknown;
  json?(body: unknown): unknown;
  serializer?(write: (body: unknown) => unknown): unknown;
}

export function isKnownResponse(response: HttpResponse): boolean {
  return 'header' in response && ('json' in response || 'serializer' in response);
}

function markAsJson(response: HttpResponse): void {
  if (!response.getHeader('content-type')) {
    response.header('content-type', 'application/json; charset=utf-8');
  }
}

/**
 * Has the adapter turn the body into JSON with `write`. Nest still does the sending, so the status,
 * the headers, ETags and the hooks of middleware work as they do for any other body.
 */
export function writeWith(response: HttpResponse, write: (body: unknown) => string | Buffer): void {
  const typed = (body: unknown): string | Buffer => {
    const content = write(body);
    markAsJson(response);
    return content;
  };
  // Fastify also shows its serializer the strings that a filter or an interceptor has finished.
  if (response.serializer) {
    response.serializer((body) => (typeof body === 'string' ? body : typed(body)));
  } else {
    response.json = (body) => response.send(typed(body));
  }
}

/**
 * Has a string, number, boolean or `null` go out as JSON, if it reaches the adapter unchanged. Nest
 * would send it as text, on Express as HTML, and there `null` as no body at all.
 */
export function sendScalarAsJson(response: HttpResponse, scalar: unknown): void {
  const { send } = response;
  const onExpress = scalar === null ? undefined : String(scalar);
  response.send = (body) => {
    response.send = send;
    if (body !== scalar && body !== onExpress) return response.send(body);
    markAsJson(response);
    return response.send(JSON.stringify(scalar));
  };
}

/** The value to give Nest so that it sends these bytes. Express would send a `Buffer` as JSON. */
export function replyWithBytes(response: HttpResponse, bytes: Uint8Array): object {
  // It stands for the bytes, and is plain so that no other interceptor of ours takes it for a model.
  const written = {};
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  // An observable can still fail after its first value, and then the body is the error's.
  writeWith(response, (body) => (body === written ? buffer : JSON.stringify(body)));
  return written;
}
