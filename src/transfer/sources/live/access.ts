import { z } from 'zod';
import { type PloneClient, Refusal, unlessRefused } from './client.ts';

const Sharing = z.object({
  inherit: z.boolean(),
  entries: z.array(z.object({ id: z.string(), roles: z.record(z.string(), z.unknown()) })),
});
/** A row of Zope's own page of local roles: a link with the id, and the roles in brackets. */
const ROLES_ROW = /manage_editLocalRoles\?userid=([^"]+)"[^(]*?<\/a>\s*\(([^<]*)\)/g;

export interface ItemSharing {
  readonly local_roles: Record<string, string[]>;
  readonly block: 1 | undefined;
  /** False where only the roles that `@sharing` shows could be had. */
  readonly isWhole: boolean;
}

/** `@sharing` hides Owner, and any grant that an inherited or global one repeats. Zope's page has them all. */
export async function sharingOf(client: PloneClient, path: string): Promise<ItemSharing> {
  const { inherit, entries } = await client.json(`${path}/@sharing`, Sharing);
  const page = await client
    .text(`${path}/manage_listLocalRoles`, { accept: 'text/html' })
    .catch(unlessRefused);
  const shown = entries.map(
    ({ id, roles }) => [id, Object.keys(roles).filter((role) => roles[role] === true)] as const,
  );
  const rows = [...(page ?? '').matchAll(ROLES_ROW)].map(
    ([, id = '', roles = '']) =>
      [new URLSearchParams(`id=${id}`).get('id') ?? id, roles.trim().split(/\s*,\s*/)] as const,
  );
  return {
    local_roles: Object.fromEntries([...shown, ...rows].filter(([, roles]) => roles.length > 0)),
    block: inherit ? undefined : 1,
    isWhole: page?.includes('manage_setLocalRoles') ?? false,
  };
}

/** Whether a visitor gets to see it. The API names neither workflows nor permissions, so this is asked outright. */
export async function isPublic(client: PloneClient, path: string): Promise<boolean> {
  try {
    await client.text(`${path}/@breadcrumbs`, { anonymous: true });
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

/** The states in which a stock workflow shows an item to visitors. */
export function isOpenState(state: string, workflow: string): boolean {
  return (
    ['published', 'visible', 'external'].includes(state) ||
    (state === 'pending' && workflow === 'plone_workflow')
  );
}

/** The stock workflow that has all these states. Where several do, the one that shows least. */
export function workflowWith(states: ReadonlySet<string>): string {
  if (['internal', 'internally_published', 'external'].some((state) => states.has(state)))
    return 'intranet_workflow';
  return states.has('visible') ? 'plone_workflow' : 'simple_publication_workflow';
}
