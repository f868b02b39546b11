// A library built on classwire. It annotates nothing, so its compiler must name each inferred type.
import {
  DateFormat,
  EnumFormat,
  IntersectionOf,
  JsonComplete,
  JsonCreator,
  JsonDateTime,
  JsonEnum,
  JsonExtra,
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonType,
  OmitOf,
  PartialOf,
  PickOf,
  Serializer,
  TypeMismatchError,
  type TypeLike,
  deserialize,
  t,
  toPlain,
  tryDeserialize,
} from 'classwire';
import { Json } from 'classwire/document';
import { loadDocument, loadFile, streamFile } from 'classwire/file';
import { toJsonSchema, toStandardSchema } from 'classwire/schema';
import { readStream, writeStream } from 'classwire/stream';
import { Audit, Predicate, Structure } from 'classwire/structure';

export enum Status {
  Open,
  Done,
}

export class Task {
  @JsonType(Number) id!: number;
  @JsonType(String) title!: string;
  @JsonEnum(Status) status = Status.Open;
  close(): void {}
}

export class Page<T> {
  @JsonType([t.param(0)]) items: T[] = [];
}

export const Shape = t.object({
  name: String,
  size: t.optional(t.int()),
  tasks: [Task],
  inner: t.object({ at: t.tuple(Number, Date), extra: t.json() }),
});
export const Mixed = t.union(t.literal('a', 1), t.enum(Status), t.map(String, t.set(Task)));
export const Converted = t.custom(Shape, { read: (it) => [it], write: ([it]) => it });
export const Tasks = t.generic(Page<Task>, Task);
export const listOf = <T extends TypeLike>(item: T) => t.nullable(t.array(item));
export const envelopeOf = <T extends TypeLike>(data: T) => t.object({ data, next: String });

export class Patch extends PartialOf(Task) {}
export class Title extends PickOf(Task, ['title']) {}
export class Draft extends OmitOf(Task, ['id']) {}
export class Both extends IntersectionOf(Title, PartialOf(Draft)) {}
export const patchOf = <T extends object>(source: new () => T) => PartialOf(source);

export const Id = JsonType(t.int({ min: 1 }));
export const Optional = JsonProperty({ optional: true });
export const Day = JsonDateTime(DateFormat.DateOnly);
export const ByName = JsonEnum(Status, EnumFormat.Name);
export const Secret = JsonIgnore('serialize');
export const Rest = JsonExtra();
export const Strict = JsonObject({ unknownKeys: 'error' });
export const Hook = JsonComplete();
export const Creator = JsonCreator();
export const ListOf = <T extends TypeLike>(item: T) => JsonType(t.array(item));

export const formats = { date: DateFormat.php('d/m/Y'), enum: EnumFormat.Full };
export const serializer = new Serializer().with({ prettyPrint: 2 });
export const shapes = serializer.for(Shape);
export const shape = deserialize('{}', Shape);
export const result = tryDeserialize('{}', Patch);
export const error = result.ok ? undefined : result.error;
export const [issue] = new TypeMismatchError([]).issues;
export const { code, segments } = issue;
export const plain = toPlain(shape);

export const schema = toJsonSchema(Shape);
export const standard = toStandardSchema(Shape);
export const validated = standard['~standard'].validate({});

export const items = readStream('[]', Shape);
export const chunks = writeStream([], Shape);
export const files = [loadFile('a', Shape), streamFile('a', Task), loadDocument('a')] as const;

export const json = Json.parse('{}');
export const { kind } = json;
export const changes = json.diff({});

export const structure = Structure.object({ name: Structure.string() }).optional();
export const audit = Audit.hasValue(1);
export const predicate = Predicate.ofKind('string');
export const report = structure.check(json);
export const { findings } = report;
export const statistics = report.statistics();
export const { kinds } = statistics;
export const reportData = report.toJSON();
