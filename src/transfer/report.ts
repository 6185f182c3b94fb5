import { PleachError } from '../kernel/errors.ts';

/** Something that an import skipped or changed. */
export interface Note {
  /** A path in the site, a user, or a file of the export. */
  readonly where: string;
  readonly message: string;
}

export class ImportReport {
  added = 0;
  updated = 0;
  readonly counts = {
    groups: 0,
    users: 0,
    relations: 0,
    redirects: 0,
    translations: 0,
    comments: 0,
    portlets: 0,
    versions: 0,
  };
  /** Not imported at all. */
  readonly skipped: Note[] = [];
  /** Imported, but not quite as it was, or in spite of a fault. */
  readonly warnings: Note[] = [];

  skip(where: string, message: string): void {
    this.skipped.push({ where, message });
  }

  warn(where: string, message: string): void {
    this.warnings.push({ where, message });
  }

  /** A fault in the export skips this one part. Any other error ends the import. */
  async orSkip<T>(where: string, work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof PleachError) || error.code === 'Unavailable') throw error;
      this.skip(where, error.message);
      return undefined;
    }
  }
}
