import { JsonType, type Infer, defineModel, t } from 'classwire';

interface Point {
  x: number;
  label?: string;
}
const point = t.object({ x: Number, label: t.optional(String) });

export class Drawing {
  @JsonType(point) origin!: Point;
  @JsonType(t.optional(point)) end?: Point;
  @JsonType(t.record([point])) paths!: Record<string, Point[]>;
  @JsonType(t.object({ at: t.optional(point) })) pin!: { at?: Point };
  @JsonType(point) loose!: { x: number; label?: string | undefined };
  // @ts-expect-error: the label may be absent
  @JsonType(point) labelled!: Required<Point>;
  // @ts-expect-error: the label is text
  @JsonType(point) numbered!: { x: number; label?: number };
  // @ts-expect-error: null is not absence
  @JsonType(t.object({ x: Number, label: t.nullable(String) })) nulled!: Point;
}

defineModel(Drawing, { origin: point, end: { type: t.optional(point) } });

// Writing leaves an undefined member out, so a value may have one.
export const written: Infer<typeof point> = { x: 1, label: undefined };
