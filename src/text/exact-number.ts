/**
 * A JSON number whose text a JavaScript number would not give back, such as `19.90` or
 * `9007199254740993`. It stands in for that number in plain data, only between the parser and the
 * codecs, and only for a model that has an exact type, or a `t.json()` with a number to keep.
 */
export class ExactNumber {
  constructor(readonly text: string) {}

  /** The text to hand out. Engines keep a longer slice as a view, which pins the whole document. */
  keptText(): string {
    return this.text.length > 12 ? (JSON.parse(`"${this.text}"`) as string) : this.text;
  }
}

/** What `JSON.parse` would have put in this place. */
export function rounded(raw: unknown): unknown {
  return raw instanceof ExactNumber ? Number(raw.text) : raw;
}
