// The classwire models that are too repetitive to write out.
const times = (count, print) =>
  Array.from({ length: count }, (_, index) => print(index)).join('\n');

/** Four classes of 80 members, in which workloads/generated.ts expects this cycle of types. */
function wide() {
  const cycle = [
    ['String', 'text', 'string'],
    ['String', 'link', 'string'],
    ['String', 'summary', 'string'],
    ['t.int()', 'count', 'number'],
    ['Boolean', 'enabled', 'boolean'],
  ];
  const member = (part, index) => {
    const [type, name, declared] = cycle[index % cycle.length];
    return `  @JsonType(${type}) ${name}${part * 80 + index}!: ${declared};`;
  };
  const section = (part) => `class Part${part} {\n${times(80, (index) => member(part, index))}\n}`;
  return `import { JsonType, t } from 'classwire';
${times(4, section)}
export class Wide {
${times(4, (part) => `  @JsonType(Part${part}) part${part}!: Part${part};`)}
}`;
}

/** A base class with this many subclasses, whose tags are spread evenly over event00 to event99. */
function events(count) {
  const subclass = (index) => {
    const suffix = String((index + 1) * (100 / count) - 1).padStart(2, '0');
    return `@JsonObject({ tag: 'event${suffix}' })
export class Event${suffix} extends Root {
  @JsonType(String) label${suffix}!: string;
  @JsonType(t.int()) count${suffix}!: number;
}`;
  };
  return `import { JsonObject, JsonType, t } from 'classwire';
@JsonObject({ discriminator: 'kind' })
export abstract class Root {
  @JsonType(t.int()) id!: number;
}
${times(count, subclass)}`;
}

module.exports = { events, wide };
