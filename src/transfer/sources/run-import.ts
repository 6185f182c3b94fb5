import { z } from 'zod';
import type { Scope } from '../../site/scope.ts';
import { importSite } from '../import-site.ts';
import type { Source } from './open-source.ts';
import { rehearse } from './rehearsal.ts';

const Notes = z.array(z.object({ where: z.string(), message: z.string() }));

/** The report of an import, as plain data. */
export const Outcome = z.object({
  isDryRun: z.boolean(),
  added: z.int(),
  updated: z.int(),
  /** Items that the source has, and the site now lacks. */
  lost: z.int(),
  counts: z.record(z.string(), z.number()),
  warnings: Notes,
  skipped: Notes,
});
export type Outcome = z.infer<typeof Outcome>;

export async function runImport(
  scope: Scope,
  { opened, lost }: Source,
  { isDryRun, onProgress }: { isDryRun: boolean; onProgress?: (done: number, total: number) => void },
): Promise<Outcome> {
  const run = (target: Scope): ReturnType<typeof importSite> => importSite(target, opened, onProgress);
  const { added, updated, counts, warnings, skipped } = await (isDryRun ? rehearse(scope, run) : run(scope));
  const missed = Math.max(0, opened.survey.metadata._data_files_.length - added - updated);
  return { isDryRun, added, updated, lost: lost + missed, counts, warnings, skipped };
}

export function summaryOf({ isDryRun, added, updated, counts }: Outcome): string {
  const others = Object.entries(counts).map(([name, count]) => `${name}: ${count}`);
  const verb = isDryRun ? 'Dry run: nothing was written. It would import' : 'Imported';
  return `${verb} ${added + updated} items (${added} new). ${others.join(', ')}.`;
}
