import { fileURLToPath } from 'node:url';
import { configDefaults, defineConfig } from 'vitest/config';

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url));

const IN_CHROMIUM = 'test/**/*browser.test.ts';
/** These need other real servers, a model, or several processes. */
const WITH_SERVICES = 'test/**/*.services.test.ts';

export default defineConfig({
  resolve: {
    alias: [
      { find: /^pleach$/, replacement: source('index.ts') },
      { find: /^pleach\/testing$/, replacement: source('testing/index.ts') },
      { find: /^pleach\/jsx(-dev)?-runtime$/, replacement: source('jsx-runtime.ts') },
    ],
  },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'server',
          include: ['test/**/*.test.{ts,tsx}', 'examples/**/*.test.ts'],
          // Plone and Volto have commands of their own: `npm run test:plone` and `npm run test:volto`.
          exclude: [...configDefaults.exclude, IN_CHROMIUM, WITH_SERVICES, 'test/plone/**', 'test/volto/**'],
        },
      },
      { extends: true, test: { name: 'chromium', include: [IN_CHROMIUM] } },
      { extends: true, test: { name: 'services', include: [WITH_SERVICES] } },
    ],
    // Tests share no state, so loading the application once per worker is safe and several times faster.
    isolate: false,
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
