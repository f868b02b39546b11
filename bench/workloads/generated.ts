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

/** What models/few-keys.ts declares of `wide`. */
export function fewKeys(): object {
  const whole = wide() as Record<string, Record<string, unknown>>;
  const part = (name: string, ...keys: string[]): object => ({
    [name]: Object.fromEntries(keys.map((key) => [key, whole[name][key]])),
  });
  return {
    ...part('part0', 'text0', 'count3', 'enabled4'),
    ...part('part1', 'link121', 'count123', 'enabled124'),
    ...part('part3', 'text315', 'count318', 'enabled319'),
  };
}

/** A page of 500 rows, for models/rows.ts. */
export function rows(): object {
  const row = (index: number): object => ({
    id: 10_000 + index,
    name: phrase(2, index),
    email: `user${index}@example.com`,
    role: index % 10 === 0 ? 'admin' : 'member',
    active: index % 3 !== 0,
    createdAt: new Date(Date.UTC(2024, 0, 1 + index, 9, index, 7, index)).toISOString(),
    team: index % 4 === 0 ? null : phrase(1, index),
    balance: (index * 1237) / 100,
  });
  return { rows: list(500, row) };
}

/** For models/payment.ts: ids that a double would round, and amounts with a trailing zero. */
export function payments(): string {
  const payment = (index: number): string =>
    `{"id":${2n ** 53n + BigInt(index * 2 + 1)},"amount":${19 + index}.90,"currency":"EUR",` +
    `"reference":"${phrase(4, index)}","account":${4000 + index},"settled":${index % 2 === 0}}`;
  return `{"payments":[${list(1000, payment).join()}]}`;
}
