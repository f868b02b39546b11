import type ts from 'typescript';

/** Replaces a range of a file's text. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function replace(node: ts.Node, text: string): TextEdit {
  return { start: node.getStart(), end: node.end, text };
}

export function insert(position: number, text: string): TextEdit {
  return { start: position, end: position, text };
}

/** The edits may not overlap. Insertions at one position keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let [result, position] = ['', 0];
  for (const edit of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < position) throw new Error(`Two edits overlap at position ${edit.start}`);
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}

export function lineBreakOf(file: ts.SourceFile): string {
  return file.text.includes('\r\n') ? '\r\n' : '\n';
}
