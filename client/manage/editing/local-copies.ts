import { LIMITS } from '../../../src/kernel/limits.ts';
import { settings } from '../../shared/settings.ts';
import { type Pairs, send } from './send.ts';

/** What a form held while the site had not yet confirmed it. */
export interface Copy {
  /** Of the form. */
  readonly url: string;
  readonly pairs: Pairs;
  readonly time: number;
}

const LIFETIME_MS = LIMITS.draftDays * 24 * 3_600_000;

/** Whether it worked. Storage may be full or switched off. */
export function keepCopy(name: string, copy: Copy): boolean {
  try {
    localStorage.setItem(prefix() + name, JSON.stringify(copy));
    return true;
  } catch {
    return false;
  }
}

export function forgetCopy(name: string): void {
  try {
    localStorage.removeItem(prefix() + name);
  } catch {
    // Then none was kept either.
  }
}

export function forgetAllCopies(): void {
  for (const [name] of ownCopies()) forgetCopy(name);
}

/** Sends the copies whose names start so. Tells whether any became a draft, and which lost to a later one. */
export async function sendWaitingCopies(
  start = '',
): Promise<{ recovered: boolean; outrun: [string, Copy][] }> {
  let recovered = false;
  const outrun: [string, Copy][] = [];
  for (const [name, copy] of ownCopies(start)) {
    const isExpired = copy.time + LIFETIME_MS < Date.now();
    const { failure, closed } = isExpired
      ? { failure: undefined, closed: true }
      : await send(copy.url, 'recover', copy.pairs);
    if (failure === 'conflict') outrun.push([name, copy]);
    if (failure) continue;
    recovered ||= !closed;
    // Its form may be open in another tab, and have written a newer one.
    if (ownCopies(name)[0]?.[1].time === copy.time) forgetCopy(name);
  }
  return { recovered, outrun };
}

/** The oldest first. */
export function ownCopies(start = ''): [name: string, copy: Copy][] {
  try {
    return Object.entries<string>(localStorage)
      .filter(([key]) => key.startsWith(prefix() + start))
      .map(([key, text]): [string, Copy] => [key.slice(prefix().length), JSON.parse(text) as Copy])
      .sort(([, a], [, b]) => a.time - b.time);
  } catch {
    return [];
  }
}

function prefix(): string {
  const { portalUrl, userId } = settings();
  return `pleach.draft ${JSON.stringify([portalUrl, userId])} `;
}
