import { tool } from './places.js';

const { arch } = process;
export const node = (major) => tool(`node-${major}-${arch}/bin/node`);

export const bun = [
  tool(`@oven/bun-linux-${arch === 'arm64' ? 'aarch64' : arch}/bin/bun`),
  '--no-install',
];
export const deno = [tool(`@deno/linux-${arch}-glibc/deno`), 'run', '--allow-read', '--no-lock'];

/** `host` is what the program must find itself on, and `generates` whether eval is allowed there. */
export const runtimes = [
  ...[20, 22, 24].map((major) => ({
    name: `Node ${major}`,
    command: [node(major)],
    host: `node ${major}`,
    generates: true,
  })),
  {
    name: 'Node without eval',
    command: [node(20), '--disallow-code-generation-from-strings'],
    host: 'node 20',
    generates: false,
  },
  { name: 'Bun', command: bun, host: 'bun', generates: true },
  { name: 'Deno', command: deno, host: 'deno', generates: true },
];
