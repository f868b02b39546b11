import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { JsonObject, JsonProperty, JsonType, type TypeLike, deserialize } from 'classwire';
import { make } from '../support/wire';

// Nothing here may change: see README.md in this folder.

@JsonObject({ tagging: 'wrapper' })
abstract class Command {}
@JsonObject({ tag: 'Move' })
class Move extends Command {
  @JsonType(Number) x!: number;
}
@JsonObject({ tag: 'Quit' })
class Quit extends Command {}

@JsonObject({ discriminator: 't', content: 'c' })
abstract class Block {}
@JsonObject({ tag: 'text' })
class Text extends Block {
  @JsonType(String) words!: string;
}
@JsonObject({ tag: 'rule' })
class Rule extends Block {}

@JsonObject({ discriminator: 'ok', fallback: () => Pending })
abstract class Result {}
@JsonObject({ tag: [true, 'yes'] })
class Done extends Result {
  @JsonType(Number) count!: number;
}
class Pending extends Result {}
class Job {
  @JsonProperty({ type: Result, tagFrom: 'state' }) result!: Result;
}

@JsonObject({ discriminator: 'type' })
abstract class Event {}
@JsonObject({ tag: 'message', discriminator: 'subtype' })
class Message extends Event {}
@JsonObject({ tag: 'direct' })
class Direct extends Message {}

const done = make(Done, { count: 2 });
const FILES: Record<string, [TypeLike, unknown]> = {
  'tags-wrapper': [[Command], [make(Move, { x: 1 }), new Quit()]],
  'tags-content': [[Block], [make(Text, { words: 'a' }), new Rule()]],
  'tags-from-parent': [Job, make(Job, { result: done })],
  'tags-boolean-or-none': [[Result], [done, new Pending()]],
  'tags-two-levels': [[Event], [new Message(), new Direct()]],
};

test.each(Object.keys(FILES))('%s still reads', (name) => {
  const [type, value] = FILES[name];
  const bytes = readFileSync(join(__dirname, '0.2.0', `${name}.stored`));
  expect(deserialize(bytes, type)).toStrictEqual(value);
});
