import { JsonExtra, JsonType, LimitError, Serializer, t } from 'classwire';

function body(levels: number) {
  let junk = '{"leaf":1}';
  for (let id = 0; id < levels; id++) junk = `{"$id":"${id}","data":${junk}}`;
  return `[{"junk":${junk}},${Array.from({ length: levels }, (_, id) => `{"$ref":"${id}"}`)}]`;
}

const serializer = new Serializer({ references: true, maxDepth: 50 });

it('reads the plain data inside nested strays a fixed number of times', () => {
  let reads = 0;
  const leaf = t.optional(t.refine(Number, () => ++reads > 0, 'counted'));
  const Data = t.object({ leaf, data: t.optional(t.lazy(() => Data)) });
  class Item {
    @JsonType(t.optional(Data)) data: unknown;
  }
  const items = serializer.deserialize(body(40), [Item]);
  expect(items[3].data).toEqual({ data: { data: { leaf: 1 } } });
  expect(reads).toBe(2);
});

it('holds strays that share their parts to maxDepth', () => {
  class Item {
    @JsonType(t.optional(t.json())) data: unknown;
  }
  class Open {
    @JsonExtra rest = {};
  }
  expect(() => serializer.deserialize(body(80), [Item])).toThrow(LimitError);
  expect(serializer.deserialize(body(2), [Open])[2].rest).toEqual({
    data: { $id: '0', data: { leaf: 1 } },
  });
});

it('refuses an id too long for the engine to hash', () => {
  class Item {
    @JsonType(String) name = '';
  }
  const text = JSON.stringify({ $id: '1'.repeat(20_000) });
  expect(() => serializer.deserialize(text, Item)).toThrow('$.$id: the id is too long');
});
