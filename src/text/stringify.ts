import { ExactNumber } from './exact-number';

/**
 * `JSON.stringify(plain, null, indent)`, where `exact` says that the data may hold `ExactNumber`s,
 * which are written bare. No string or key in the data can be mistaken for one.
 */
export function stringifyJson(plain: unknown, indent: number, exact: boolean): string {
  if (!exact) return JSON.stringify(plain, null, indent);
  // Each number is written as a marked string, and then loses its quotes and its mark. If more was
  // removed than was added, the data holds the mark too, and gets one that it cannot foresee.
  for (let mark = '#~'; ; mark += Math.random().toString(36).slice(2) + '~') {
    let added = 0;
    const marked = JSON.stringify(
      plain,
      (_key, value: unknown) => {
        if (!(value instanceof ExactNumber)) return value;
        added += mark.length + 2;
        return mark + value.text;
      },
      indent,
    );
    if (!added) return marked;
    const text = marked.replace(new RegExp(`"${mark}([^"]*)"`, 'g'), '$1');
    if (marked.length - text.length === added) return text;
  }
}
