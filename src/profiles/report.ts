import type { MappedState } from '../setup/change-workflow.ts';

export interface Note {
  /** A file of the profile, with the line where there is one. */
  readonly where: string;
  readonly message: string;
}

export class ProfileReport {
  /** The files that were imported, wholly or in part. */
  readonly files: string[] = [];
  /** Not imported. */
  readonly skipped: Note[] = [];
  /** Imported, but it won't work quite as in Plone. */
  readonly warnings: Note[] = [];
  readonly mapped: MappedState[] = [];
  /** False where the site was already as the profile says. */
  changed = false;
}
