import { parseUidLink } from '../content/links.ts';
import { decodePath, pathFrom, segmentsOf } from '../kernel/paths.ts';
import type { Survey } from './survey.ts';

export interface OldRedirect {
  readonly path: string;
  readonly to: string;
}

export interface ImportedLink {
  readonly url: string;
  /** It points into the old site, at nothing that the export has. */
  readonly isBroken: boolean;
}

const ORIGIN = /^(?:https?:)?\/\/([^/?#]+)/i;
/** Editors paste addresses of the development server, which exports then keep. */
const LOCAL_HOST = /^(localhost|127\.0\.0\.1)(:\d+)?$/i;
const PATH_AND_SUFFIX = /^(\/.*?)(\/@@.*|\/view(?:[?#].*)?|[?#].*)?$/s;

/** The export's redirects, with paths from the site root. */
export function oldRedirects(
  { siteName, byPath }: Survey,
  redirects: Readonly<Record<string, string>>,
): OldRedirect[] {
  const pairs = Object.entries(redirects).map((paths) => paths.map(segmentsOf));
  // Real exports start every path with the site's id, which need not be the one that the root gives.
  const firsts = new Set(pairs.flatMap((pair) => pair.map((segments) => segments[0])));
  const [first = ''] = firsts;
  const hasSiteId = firsts.size === 1 && (first === siteName || !byPath.has(`/${first}`));

  return pairs.map((pair) => {
    const [path = '', to = ''] = pair.map((segments) => pathFrom(segments.slice(hasSiteId ? 1 : 0)));
    return { path, to };
  });
}

/**
 * Turns links into the old site into links by UID. Such a link is a path, an address of the local machine, or an
 * address under any host whose path starts with the site's id.
 */
export function linkImporter(
  survey: Survey,
  redirects: readonly OldRedirect[],
): (url: string) => ImportedLink {
  const { byPath, byKey, siteName } = survey;
  const moved = new Map(redirects.map(({ path, to }) => [path, byPath.get(to)?.uid]));
  const uidAt = (path: string): string | undefined => byPath.get(path)?.uid ?? moved.get(path);

  return (url) => {
    const [origin = '', host] = ORIGIN.exec(url) ?? [];
    const [, path, suffix = ''] = PATH_AND_SUFFIX.exec(url.slice(origin.length)) ?? [];
    const segments = path === undefined ? [] : segmentsOf(decodePath(path) ?? path);
    const isLocal = host === undefined || LOCAL_HOST.test(host);
    const hasSiteId = siteName !== undefined && segments[0] === siteName;
    if (!isLocal && !hasSiteId) return { url, isBroken: false };

    const byUid = parseUidLink(url);
    if (byUid) return { url, isBroken: byKey.get(byUid.uid)?.uid !== byUid.uid };
    if (path === undefined) return { url, isBroken: false };

    const uid =
      (isLocal ? uidAt(pathFrom(segments)) : undefined) ??
      (hasSiteId ? uidAt(pathFrom(segments.slice(1))) : undefined);
    if (uid) return { url: `../resolveuid/${uid}${suffix}`, isBroken: false };
    // A view of the root, such as the search, is no item.
    return { url, isBroken: segments.length > 0 && !segments[0]?.startsWith('@') };
  };
}
