import { fileURLToPath } from 'node:url';
import { configDefaults, defineConfig } from 'vitest/config';

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^pleach$/, replacement: source('index.ts') },
      { find: /^pleach\/testing$/, replacement: source('testing/index.ts') },
    ],
  },
  test: {
    include: ['test/**/*.test.{ts,tsx}', 'examples/**/*.test.ts'],
    // These need a running Plone: `npm run test:plone`.
    exclude: [...configDefaults.exclude, 'test/plone/**'],
    // Tests share no state, so loading the application once per worker is safe and several times faster.
    isolate: false,
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
