const words = 'amber basin cedar delta ember fjord grove haven inlet juniper kelp lagoon'.split(
  ' ',
);

/** Text as it comes off a socket: one flat string, not a tree of joined pieces. */
export function flat(text: string): string {
  return Buffer.from(text).toString();
}

export function list<T>(length: number, item: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => item(index));
}

export function phrase(length: number, seed: number, separator = ' '): string {
  return list(length, (index) => words[(seed * 7 + index * 5) % words.length]).join(separator);
}

/** About 500 bytes of JSON, for models/order.ts. */
export function order(index = 0): object {
  return {
    id: `ORD-${100_000 + index}`,
    status: index % 3 === 0 ? 'open' : 'shipped',
    placedAt: new Date(Date.UTC(2024, 2, 10, 8, 15, index, 250)).toISOString(),
    paid: index % 2 === 0,
    customer: { id: 48_213 + index, name: 'Sample Customer', email: `buyer${index}@example.com` },
    shipTo: { street: `${12 + index} Harbour Road`, city: 'Bristol', postcode: 'BS1 4RN' },
    items: list(3, (line) => ({
      sku: `SKU-${4100 + line}`,
      title: phrase(2, index + line),
      quantity: line + 1,
      price: (1999 + line * 425) / 100,
    })),
    tags: ['gift', 'priority'],
    note: null,
  };
}

/** About 25 KB of JSON, for the model in generate/repetitive.js. */
export function wide(): object {
  const cycle = (n: number): [string, unknown][] => [
    [`text${n}`, phrase(12, n)],
    [`link${n + 1}`, `https://example.com/${phrase(10, n, '/')}?page=${n}`],
    [`summary${n + 2}`, phrase(26, n + 2)],
    [`count${n + 3}`, n * 977],
    [`enabled${n + 4}`, n % 2 === 0],
  ];
  const part = (first: number): object =>
    Object.fromEntries(list(16, (index) => cycle(first + index * 5)).flat());
  return Object.fromEntries(list(4, (index) => [`part${index}`, part(index * 80)]));
}
