// Reads and writes twice, and prints the results with the number of times that eval was tried.
import { JsonType, Serializer } from 'classwire';

let tries = 0;
globalThis.Function = new Proxy(Function, {
  construct(target, args) {
    tries++;
    return new target(...args);
  },
});

class Line {
  @JsonType([Number]) points: number[] = [];
}

const settings = JSON.parse(process.argv[2]);
const results = [1, 2].map((n) => {
  const serializer = new Serializer(settings);
  const bytes = serializer.serializeToBytes(serializer.deserialize(`{"points":[${n}]}`, Line));
  return new TextDecoder().decode(bytes);
});
console.log(JSON.stringify({ results, tries }));
