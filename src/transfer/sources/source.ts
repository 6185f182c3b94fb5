import type { ImportReport } from '../report.ts';

export interface Credentials {
  readonly user: string;
  readonly password: string;
}

/** What the operator may say about a source. A site's users never get to set any of it. */
export interface OperatorOptions {
  readonly credentials?: Credentials;
  /** For a URL: by `@export`, by the rest of the API, or by `@export` where the site has it. */
  readonly via?: 'auto' | 'export' | 'api';
  /** For a collective.exportimport export: the old blobstorage directory, or the old site's URL. */
  readonly blobs?: string;
  readonly patience?: Partial<Patience>;
}

export interface Patience {
  /** How long a server may be silent. */
  readonly silenceMs: number;
  /** The waits before the second attempt, the third, and so on. */
  readonly retryMs: readonly number[];
}

/** What turning a source into plone.exportimport's format needs. */
export interface Staging extends OperatorOptions {
  /** A directory for this source alone. */
  readonly workspace: string;
  readonly notes: Pick<ImportReport, 'warn' | 'skip'>;
  /** Notes an item that the source has, and the import will lack. */
  lose(where: string, message: string): void;
  progress(done: number, total?: number): void;
}
