/** Paths run from the site root, which is `/`. They are decoded, and have no trailing slash. */
export const ROOT_PATH = '/';

export function childPath(parent: string, name: string): string {
  return parent === ROOT_PATH ? `/${name}` : `${parent}/${name}`;
}

export function parentPath(path: string): string {
  return path.slice(0, path.lastIndexOf('/')) || ROOT_PATH;
}

export function segmentsOf(path: string): string[] {
  return path.split('/').filter((segment) => segment !== '');
}

export function pathFrom(segments: readonly string[]): string {
  return `/${segments.join('/')}`;
}

/** The root, each ancestor, and the path itself. */
export function lineagePaths(path: string): string[] {
  const paths = [ROOT_PATH];
  let current = '';
  for (const segment of segmentsOf(path)) {
    current += `/${segment}`;
    paths.push(current);
  }
  return paths;
}

/** Whether `path` is `ancestor` or lies below it. */
export function isWithin(path: string, ancestor: string): boolean {
  return ancestor === ROOT_PATH || path === ancestor || path.startsWith(`${ancestor}/`);
}

const NEEDS_ENCODING = /[^\w/.~@+,()!*=-]/u;

export function encodePath(path: string): string {
  if (!NEEDS_ENCODING.test(path)) return path;
  return path.replace(new RegExp(NEEDS_ENCODING, 'gu'), (character) =>
    character === "'" ? '%27' : encodeURIComponent(character),
  );
}

/** Decodes percent escapes, or gives undefined where they are malformed. */
export function decodePath(path: string): string | undefined {
  try {
    return path.includes('%') ? decodeURIComponent(path) : path;
  } catch {
    return undefined;
  }
}
