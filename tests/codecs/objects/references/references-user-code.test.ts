import { JsonComplete, JsonCreator, JsonType, type Ref, Serializer, t } from 'classwire';
import fc from 'fast-check';
import { readIssues, writeIssues } from '../../../support/issues';

const graphs = new Serializer({ references: true });
let log: string[];
beforeEach(() => (log = []));

class Node {
  @JsonType([() => Node]) links: Node[] = [];
  @JsonType(t.optional(() => Seal)) seal?: Ref<Seal>;
  @JsonType(String) name = '?';

  @JsonComplete
  done() {
    if (this.name === 'fails') throw new Error('no good');
    log.push(`${this.name}>${this.links.map((it) => it.name)}`);
  }
}

class Seal {
  @JsonType(Node) over!: Node;

  @JsonCreator
  static of({ over }: { over: Node }) {
    log.push(`seal>${over.name}`);
    return Object.assign(new Seal(), { over });
  }
}

describe('hooks', () => {
  test('on a cycle wait until all of it is read, and run once, children first', () => {
    graphs.deserialize(
      '{"$id":"1","name":"a","links":[{"$id":"2","name":"b","links":[{"$ref":"1"}]},{"name":"c","links":[{"$ref":"2"}]}]}',
      Node,
    );
    expect(log).toEqual(['b>a', 'c>b', 'a>b,c']);
  });

  test('beside a cycle do not wait, so a creator gets finished objects', () => {
    graphs.deserialize(
      '{"$id":"1","name":"a","links":[{"$ref":"1"}],"seal":{"over":{"name":"b"}}}',
      Node,
    );
    expect(log).toEqual(['b>', 'seal>b', 'a>a']);
  });

  test('do not run on a cycle with an issue, nor on what leads to it', () => {
    const text =
      '[{"$id":"1","name":5,"links":[{"$id":"2","links":[{"$ref":"1"}]}]},{"links":[{"$ref":"2"}]}]';
    expect(readIssues(() => graphs.deserialize(text, [Node]))).toEqual([
      '$[0].name type: expected a string, got a number',
    ]);
    expect(log).toEqual([]);
  });

  test('that throw on a cycle give an issue at its first object', () => {
    const text = '[{"$id":"1","links":[{"name":"fails","links":[{"$ref":"1"}]}]}]';
    expect(readIssues(() => graphs.deserialize(text, [Node]))).toEqual([
      '$[0] custom: a @JsonComplete method threw "no good"',
    ]);
  });
});

describe('an object that a creator makes', () => {
  const CYCLE = 'cycle: Seal is made by a @JsonCreator, so it cannot be part of a cycle';

  test('may be shared, also by a $ref that comes first', () => {
    const [first, second] = graphs.deserialize('[{"$ref":"1"},{"$id":"1","over":{"name":"a"}}]', [
      Seal,
    ]);
    expect(second).toBe(first);
    expect(log).toEqual(['a>', 'seal>a']);
  });

  test('may hold a whole cycle', () => {
    const { over } = graphs.deserialize(
      '{"over":{"$id":"1","name":"a","links":[{"$ref":"1"}]}}',
      Seal,
    );
    expect(over.links[0]).toBe(over);
    expect(log).toEqual(['a>a', 'seal>a']);
  });

  test.each([
    ['{"seal":{"$id":"1","over":{"seal":{"$ref":"1"}}}}', '$.seal.over.seal'],
    ['{"$id":"1","name":"a","seal":{"over":{"$ref":"1"}}}', '$.seal.over'],
    [
      '{"$id":"1","links":[{"$id":"2","links":[{"$ref":"1"}]}],"seal":{"over":{"$ref":"2"}}}',
      '$.seal.over',
    ],
  ])('cannot lie on a cycle, where it would get a half-read object: %s', (text, path) => {
    expect(readIssues(() => graphs.deserialize(text, Node))).toEqual([`${path} ${CYCLE}`]);
    expect(log).toEqual([]);
  });

  test('is not written on a cycle, wherever writing starts', () => {
    const node = new Node();
    node.seal = Seal.of({ over: node });
    expect(writeIssues(() => graphs.serialize(node))).toEqual([`$.seal.over ${CYCLE}`]);
    expect(writeIssues(() => graphs.serialize(node.seal))).toEqual([`$.over.seal ${CYCLE}`]);
  });
});

test('a refinement of a reference into a cycle judges the finished object', () => {
  class Team {
    @JsonType(
      t.refine(
        () => Team,
        (team) => team.size > 0,
        'expected a manned team',
      ),
    )
    backup!: Ref<Team>;
    @JsonType(Number) size = 1;
  }
  const text = (size: number) => `{"$id":"1","backup":{"$ref":"1"},"size":${size}}`;
  expect(graphs.deserialize(text(2), Team).backup.size).toBe(2);
  expect(readIssues(() => graphs.deserialize(text(0), Team))).toEqual([
    '$ constraint: expected a manned team',
  ]);
});

test('any graph comes back from any order of its record, and each hook sees its neighbours read', () => {
  const graph = fc.integer({ min: 1, max: 80 }).chain((size) => {
    const all = [...Array(size).keys()];
    const links = fc.array(fc.array(fc.nat(size - 1), { maxLength: 2 }), {
      minLength: size,
      maxLength: size,
    });
    return fc.tuple(links, fc.shuffledSubarray(all, { minLength: size }), fc.boolean());
  });
  fc.assert(
    fc.property(graph, ([random, order, chained]) => {
      const links = random.map((to, n) =>
        chained && n ? [n - 1, ...to.filter((it) => it <= n + 1)] : to,
      );
      const nodes = links.map((_, n) => Object.assign(new Node(), { name: `n${n}` }));
      links.forEach((to, n) => (nodes[n].links = to.map((it) => nodes[it])));
      const written = JSON.parse(
        graphs.serialize(Object.fromEntries(nodes.map((it) => [it.name, it]))),
      );
      log = [];
      const read = graphs.fromPlain(
        Object.fromEntries(order.map((n) => [`n${n}`, written[`n${n}`]])),
        t.record(Node),
      );
      const back = nodes.map(({ name }) => read[name]);
      expect(back.map((node) => node.links.map((it) => back.indexOf(it)))).toEqual(links);
      expect(log.sort()).toEqual(
        nodes.map((node) => `${node.name}>${node.links.map((it) => it.name)}`).sort(),
      );
    }),
    { numRuns: 60 },
  );
});
