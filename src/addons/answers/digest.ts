import { createHash } from 'node:crypto';

/** 128 bits in hex, which tell these JSON values from all others. */
export function digestOf(...values: readonly unknown[]): string {
  return createHash('sha256').update(JSON.stringify(values)).digest('hex').slice(0, 32);
}
