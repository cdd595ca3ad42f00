// Values such as an application has: not plain JSON, and not all of one shape.

const day = (number: number): Date => new Date(Date.UTC(2024, 0, 1 + (number % 700), 9, number % 60));

/** What a server hands to one page. It dumps to between 1 and 2 kB. */
export const pageState = (): object => ({
  user: { id: 48213, name: 'Ada Lovelace', email: 'ada@example.org', joined: day(3), avatar: undefined },
  permissions: new Set(['orders:read', 'orders:write', 'profile:edit']),
  flags: new Map<string, unknown>([
    ['new-checkout', true],
    ['page-size', 20],
    ['banner', 'Free delivery until Friday'],
  ]),
  route: { path: '/account/orders', query: { page: '1', sort: '-placed' }, hash: undefined },
  orders: Array.from({ length: 7 }, (_, index) => ({
    id: `A-${10_400 + index * 17}`,
    placed: day(200 + index),
    shipped: index % 3 ? day(202 + index) : undefined,
    total: 19.5 + index * 7.25,
    items: [
      { sku: `BK-${index}07`, title: `Notes on the Engine, part ${index + 1}`, count: 1 + (index % 2) },
    ],
  })),
  renderedAt: day(210),
});

/** Records with Dates and Sets, of which each has its own choice of optional keys. */
export const unevenRecords = (count: number): object[] =>
  Array.from({ length: count }, (_, id) => ({
    id,
    name: `user ${id}`,
    created: day(id),
    ...(id % 2 === 0 && { email: `user${id}@example.org` }),
    roles: new Set(['reader', `team${id % 13}`].slice(0, 1 + (id % 3))),
    ...(id % 5 === 0 && { deleted: day(id + 30) }),
    ...(id % 7 < 3 && { score: id / 8 }),
  }));
