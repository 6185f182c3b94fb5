import type { Registration } from '../kernel/registry.ts';

/** All that browsers get. */
export const webRegistrations: readonly Registration[] = [];
