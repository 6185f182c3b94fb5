import { PleachError } from '../kernel/errors.ts';
import { parseXml, type XmlElement } from '../kernel/xml.ts';
import { changeSetup, type Scope } from '../site/scope.ts';
import type { SetupEntry } from '../store/sites.ts';
import type { Directory } from './directory.ts';
import { type Findings, ProfileFile } from './profile-file.ts';
import { ProfileReport } from './report.ts';

/** Root elements by file name. */
export type ExportedFiles = readonly (readonly [name: string, root: XmlElement])[];

/** One part of a site's make-up, and its files in a profile. */
export interface Step {
  /** The file or directory names at the top of a profile that are this step's. */
  readonly owns: readonly string[];
  read(job: ImportJob): Promise<void>;
  write(scope: Scope): ExportedFiles | Promise<ExportedFiles>;
}

export interface Profile {
  readonly directory: Directory;
  readonly names: readonly string[];
  /** Where a `model_file` may be, beside the profile itself. */
  readonly models: Directory | undefined;
}

/** An import under way, inside its transaction. */
export class ImportJob {
  readonly profile: Profile;
  readonly report = new ProfileReport();
  readonly findings: Findings = { skipped: this.report.skipped, warnings: this.report.warnings, checks: [] };
  #scope: Scope;

  constructor(scope: Scope, profile: Profile) {
    this.#scope = scope;
    this.profile = profile;
  }

  /** It sees all that has been stored so far. */
  get scope(): Scope {
    return this.#scope;
  }

  /** Undefined where the profile has no such file. From here on the file counts as imported. */
  async open(name: string, rootName: string): Promise<ProfileFile | undefined> {
    // macOS may have changed the Unicode form of a name.
    const found = this.profile.names.find((each) => each.normalize() === name.normalize());
    if (found === undefined) return undefined;
    const bytes = await this.profile.directory.read(found);
    if (!bytes) {
      throw new PleachError('BadRequest', `${found} is a link that leads to no file inside the profile.`);
    }

    const file = new ProfileFile(found, parseXml(bytes, found), this.findings);
    if (file.root.name !== rootName) {
      throw file.error(file.root, `the file must start with <${rootName}>, not <${file.root.name}>.`);
    }
    this.markImported(found);
    return file;
  }

  markImported(name: string): void {
    if (!this.report.files.includes(name)) this.report.files.push(name);
  }

  /** Writes only what differs from what the site has stored. */
  async store(entries: readonly SetupEntry[]): Promise<void> {
    const { setup } = this.#scope.site;
    const fresh = entries.filter(
      ({ kind, key, value }) => JSON.stringify(value) !== JSON.stringify(setup.get(kind)?.get(key)),
    );
    if (fresh.length === 0) return;
    this.#scope = await changeSetup(this.#scope, fresh);
    this.report.changed = true;
  }
}
