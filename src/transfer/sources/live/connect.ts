import { z } from 'zod';
import { messageOf, PleachError } from '../../../kernel/errors.ts';
import { ROOT_TYPE } from '../../../schema/content-type.ts';
import type { OperatorOptions } from '../source.ts';
import { PloneClient, Refusal } from './client.ts';

const Root = z.object({ '@id': z.string(), '@type': z.string() });
/** Only a Manager may read the registry, in every release of the API. */
const MANAGERS_ONLY = '/@registry/plone.site_title';

export interface LiveSite {
  readonly client: PloneClient;
  /** How the site's own answers spell its address, which a proxy may make differ from the one that is asked. */
  readonly publicUrl: string;
}

/** Anyone but a Manager would get a part of the site, and take it for the whole. */
export async function connect(given: PloneClient, options: OperatorOptions): Promise<LiveSite> {
  const { url, credentials } = given;
  if (!credentials) {
    throw new PleachError(
      'Unauthorized',
      `Reading ${url} needs a Manager's login. Set PLEACH_SOURCE_USER and PLEACH_SOURCE_PASSWORD.`,
    );
  }
  const behindVolto = new PloneClient(`${url}/++api++`, { ...options, credentials });
  try {
    const site = await siteAt(given).catch((error: unknown) => {
      if (isDenial(error) || isOutage(error)) throw error;
      return siteAt(behindVolto).catch((second: unknown) =>
        Promise.reject(isDenial(second) ? second : error),
      );
    });
    await site.client.text(MANAGERS_ONLY);
    return site;
  } catch (error) {
    if (isOutage(error) || !(error instanceof PleachError)) throw error;
    if (!isDenial(error))
      throw new PleachError(
        'BadRequest',
        `${url} is not a Plone site with the REST API. ${messageOf(error)}`,
      );
    throw new PleachError(
      'Forbidden',
      `${url} refuses: the user name or password is wrong, or the user is no Manager there.`,
    );
  }
}

async function siteAt(client: PloneClient): Promise<LiveSite> {
  const root = await client.json('/?include_items=false', Root);
  if (root['@type'] === ROOT_TYPE) return { client, publicUrl: root['@id'].replace(/\/?(\?.*)?$/, '') };
  throw new PleachError('BadRequest', `It is a ${root['@type']}. Give the URL of the site itself.`);
}

function isDenial(error: unknown): boolean {
  return error instanceof Refusal && [401, 403].includes(error.status);
}

function isOutage(error: unknown): boolean {
  return error instanceof PleachError && error.code === 'Unavailable';
}
