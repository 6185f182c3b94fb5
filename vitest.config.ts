import { fileURLToPath } from 'node:url';
import { configDefaults, defineConfig } from 'vitest/config';

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^pleach$/, replacement: source('index.ts') },
      { find: /^pleach\/testing$/, replacement: source('testing/index.ts') },
      { find: /^pleach\/jsx(-dev)?-runtime$/, replacement: source('jsx-runtime.ts') },
    ],
  },
  test: {
    include: ['test/**/*.test.{ts,tsx}', 'examples/**/*.test.ts'],
    // These need Plone or Volto: `npm run test:plone` and `npm run test:volto`.
    exclude: [...configDefaults.exclude, 'test/plone/**', 'test/volto/**'],
    // Tests share no state, so loading the application once per worker is safe and several times faster.
    isolate: false,
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
