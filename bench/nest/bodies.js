const order = { id: 'A-1001', placedAt: '2024-03-10T08:00:00.000Z', items: [] };
for (let index = 0; JSON.stringify(order).length < 20_000; index++) {
  order.items.push({
    sku: `SKU-${1000 + index}`,
    title: `Loose leaf tea, blend number ${index}`,
    quantity: 1 + (index % 5),
    price: 4.25 + index,
    giftWrap: index % 3 === 0,
    tags: ['tea', 'organic', `batch-${index % 7}`],
  });
}

const good = JSON.stringify(order);

/**
 * Each must get a 400 from the pipe. None is broken JSON: Fastify answers that itself and closes the
 * connection, after which autocannon pairs responses with the wrong requests.
 */
const bad = [
  JSON.stringify({ ...order, items: order.items.map((it) => ({ ...it, quantity: 'many' })) }),
  JSON.stringify({ ...order, placedAt: '2024-02-30' }),
  JSON.stringify([order]),
  JSON.stringify({ ...order, id: null }),
  `{"items":${'['.repeat(5000)}${']'.repeat(5000)}}`,
  '{}',
];

module.exports = { good, bad };
