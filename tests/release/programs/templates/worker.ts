import { JsonType, deserialize, serialize, serializeToBytes } from 'classwire';

class Early {
  @JsonType([Number]) sizes: number[] = [];
}

class Late {
  @JsonType([Early]) parts: Early[] = [];
}

function mayEval(): boolean {
  try {
    return new Function('return true')();
  } catch {
    return false;
  }
}

const atStart = mayEval();
serialize(deserialize('{"sizes":[1]}', Early));

export default {
  async fetch(request: Request): Promise<Response> {
    console.log(`eval at the start: ${atStart}, in a request: ${mayEval()}`);
    await import('./example');
    return new Response(serializeToBytes(deserialize(await request.arrayBuffer(), Late)));
  },
  /** `workerd test` calls this, so the worker needs no socket. */
  async test(_: unknown, { self }: { self: { fetch: typeof fetch } }): Promise<void> {
    const body = '{"parts":[{"sizes":[2],"other":3}]}';
    console.log(await (await self.fetch('http://localhost/', { method: 'POST', body })).text());
  },
};
