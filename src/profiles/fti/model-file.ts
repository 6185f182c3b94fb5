import type { ImportJob } from '../step.ts';

export interface ModelFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/**
 * Looks for `a.b.c:model.xml` as `a/b/c/model.xml`, `b/c/model.xml`, `c/model.xml` and `model.xml`: inside the
 * profile, then inside the directory of models, and nowhere else.
 */
export async function findModelFile(job: ImportJob, reference: string): Promise<ModelFile | undefined> {
  const [, dotted = '', path] = /^(?:([\w.]+):)?([^:\0]+\.xml)$/.exec(reference) ?? [];
  if (path === undefined) return undefined;
  const packages = dotted.split('.').filter(Boolean);
  const names = [...packages.map((_, start) => [...packages.slice(start), path].join('/')), path];

  const { directory, models } = job.profile;
  for (const place of models ? [directory, models] : [directory]) {
    for (const name of names) {
      const bytes = await place.read(name);
      if (!bytes) continue;
      if (place === directory) job.markImported(name);
      return { name, bytes };
    }
  }
  return undefined;
}
