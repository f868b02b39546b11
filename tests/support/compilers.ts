declare const requireUnsandboxed: NodeJS.Require;

// Loaded once for each worker. In jest's sandbox, every test file would load its own TypeScript and
// start its own esbuild, whose thread and process live on until the worker ends.
export const esbuild: typeof import('esbuild') = requireUnsandboxed('esbuild');
export const typescript = (): typeof import('typescript') => requireUnsandboxed('typescript');
