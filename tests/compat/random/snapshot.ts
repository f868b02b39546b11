/**
 * Text that differs where two values differ in content, class, key order, or absent against
 * `undefined`. It runs no getter.
 */
export function snapshot(value: unknown, open: unknown[] = []): string {
  if (typeof value === 'function') return `function ${value.name}`;
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : `${value}`;
  if (open.includes(value)) return `cycle ${open.indexOf(value)}`;
  if (value instanceof Date) return `Date ${value.getTime()}`;
  if (Buffer.isBuffer(value)) return `Buffer ${value.toString('hex')}`;
  const inner = (it: unknown) => snapshot(it, [...open, value]);
  const name = Object.getPrototypeOf(value)?.constructor.name;
  const items = value instanceof Map || value instanceof Set ? [...value].map(inner) : [];
  const members = Object.entries(Object.getOwnPropertyDescriptors(value)).map(
    ([key, it]) => `${key}: ${it.get ? 'getter' : inner(it.value)}`,
  );
  return `${name} {${[...items, ...members].join(', ')}}`;
}
