import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    root: join(import.meta.dirname, '../..'),
    include: ['test/plone/*.test.ts'],
    globalSetup: 'test/plone/global-setup.ts',
    // Plone's sites share one log, so a scenario's undo could take back another file's write.
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
