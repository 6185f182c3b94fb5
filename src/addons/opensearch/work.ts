import type { Site } from '../../index.ts';
import { note } from './backlog.ts';
import { catchUp } from './catch-up.ts';
import { messageOf } from './client.ts';
import { type Config, readConfig } from './config.ts';
import { countDocuments } from './indexes.ts';
import { type Link, linkOf } from './link.ts';
import { countItems } from './pages.ts';
import { continueRebuild, rebuildIfNeeded } from './rebuild.ts';
import { changeState, readState } from './state.ts';

/** A job ends after this long and leaves the rest to the next, so that a process can stop. */
const TURN_MS = 5000;
const COMPARE_MS = 24 * 3_600_000;

let hasWarned = false;

/**
 * Brings the index nearer to the site, and says whether more is left. It never throws: a fault goes into the status,
 * and the backlog stays for the next turn. With `audits`, it also looks for differences that no event has told of.
 */
export async function work(site: Site, audits: boolean): Promise<'more' | 'done' | 'stuck'> {
  try {
    const config = readConfig();
    if (!config) return 'stuck';
    const link = await linkOf(site, config);
    await rebuildIfNeeded(link);
    const hasMore = (await takeTurn(link)) || (audits && (await audit(link)));
    await changeState(site, { fault: undefined });
    return hasMore ? 'more' : 'done';
  } catch (error) {
    const fault = messageOf(error);
    if (fault !== (await readState(site)).fault)
      site.log('error', `The search index can't be updated. ${fault}`);
    await changeState(site, { fault });
    return 'stuck';
  }
}

async function takeTurn(link: Link): Promise<boolean> {
  const end = performance.now() + TURN_MS;
  warnOfUnverified(link.site, link.config);
  do {
    const { live, rebuild } = await readState(link.site);
    const hadChanges = await catchUp(
      link,
      [live, rebuild].filter((index) => index !== undefined),
    );
    if (rebuild) await continueRebuild(link, rebuild);
    else if (!hadChanges) return false;
  } while (performance.now() < end);
  return true;
}

/** Compares all items once a day, and whenever the counts differ: either side may have been restored from a backup. */
async function audit(link: Link): Promise<boolean> {
  const { site } = link;
  const countsAgree = (await countDocuments(link)) === (await countItems(site));
  const { live, compared = 0, behindSince } = await readState(site);
  if (!live || behindSince !== undefined) return true;
  const now = site.now().getTime();
  if (countsAgree && now - Math.max(compared, Date.parse(live.created)) < COMPARE_MS) return false;

  await site.transaction(async (inner) => {
    await changeState(inner, { compared: now });
    await note(inner, [
      { kind: 'vacated', target: '/' },
      { kind: 'subtree', target: '/' },
    ]);
  });
  return true;
}

function warnOfUnverified(site: Site, { server, verifiesCertificate, warnsUnverified }: Config): void {
  if (hasWarned || server.protocol !== 'https:' || verifiesCertificate || !warnsUnverified) return;
  hasWarned = true;
  site.log('warn', "The search server's certificate is not verified, since INDEX_VERIFY_CERTS is off.");
}
