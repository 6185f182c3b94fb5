import { z } from 'zod';
import type { JsonObject } from '../../../kernel/json.ts';
import { type PloneClient, unlessRefused } from './client.ts';

const Types = z.array(
  z.object({ '@id': z.string(), addable: z.boolean(), immediately_addable: z.boolean().optional() }),
);

export interface Addable {
  readonly allowed: readonly string[];
  readonly immediate: readonly string[];
}

export async function addableIn(client: PloneClient, path: string): Promise<Addable | undefined> {
  const types = (await client.json(`${path}/@types`, Types).catch(unlessRefused))?.filter(
    (type) => type.addable,
  );
  const idOf = (type: { '@id': string }): string => decodeURIComponent(type['@id'].split('/').at(-1) ?? '');
  return (
    types && {
      allowed: types.map(idOf),
      immediate: types.filter((type) => type.immediately_addable !== false).map(idOf),
    }
  );
}

/** The API shows constraints only by their effect: a folder takes less than the site root does. */
export function constraintsOf(folder: Addable | undefined, root: Addable | undefined): JsonObject {
  if (!folder || !root) return {};
  const isNarrower =
    folder.immediate.length < folder.allowed.length ||
    root.allowed.some((id) => !folder.allowed.includes(id));
  return isNarrower
    ? { locally_allowed_types: folder.allowed, immediately_addable_types: folder.immediate }
    : {};
}

/** No endpoint has it, but the view that Plone's own pages ask does. Null where that is closed. */
export async function defaultPageOf(client: PloneClient, path: string): Promise<string | null> {
  const id = await client
    .text(`${path}/@@default_page/getDefaultPage`, { accept: 'text/plain' })
    .catch(unlessRefused);
  return id === undefined || id.includes('<') ? null : id.trim();
}
