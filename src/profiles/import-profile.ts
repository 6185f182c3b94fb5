import { indexesOf } from '../catalog/indexes.ts';
import { locateWith } from '../content/locate.ts';
import { PleachError } from '../kernel/errors.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { allTypes } from '../schema/content-type.ts';
import { MANAGE_PORTAL } from '../security/permissions.ts';
import { reconcile } from '../setup/reconcile.ts';
import { asSystem, type Scope, transact } from '../site/scope.ts';
import type { Site } from '../site/site.ts';
import { Directory } from './directory.ts';
import { mapChangedStates, type StateWish } from './map-states.ts';
import type { ProfileReport } from './report.ts';
import { ImportJob, type Profile } from './step.ts';
import { STEPS } from './steps.ts';

export interface ImportOptions {
  /** Where items go whose type gets another workflow, or whose state is dropped. */
  readonly states?: readonly StateWish[];
  /** Gives the report, and changes nothing. */
  readonly dryRun?: boolean;
}

/** `models` is where a `model_file` is looked for. Without it, the package around the profile. */
export async function openProfile(path: string, models?: string): Promise<Profile> {
  const directory = await Directory.open(path);
  const names = await directory.list();
  if (!names.some((name) => isOwned(name) || /^[^/]+\.xml$/.test(name))) {
    const inner = names.find((name) => /\/(metadata|types)\.xml$/.test(name))?.replace(/\/[^/]+$/, '');
    const hint = inner === undefined ? '' : ` There is one in ${inner} below it.`;
    throw new PleachError('BadRequest', `${path} is not a profile: it has no XML file at its top.${hint}`);
  }
  return {
    directory,
    names,
    models: models === undefined ? directory.enclosingPackage() : await Directory.open(models),
  };
}

/** Imports all that Pleach can use of a GenericSetup profile, or nothing. The report names the rest. */
export async function importProfile(
  outer: Scope,
  profile: Profile,
  { states = [], dryRun = false }: ImportOptions = {},
): Promise<ProfileReport> {
  try {
    return await transact(outer, async (scope) => {
      await locateWith(scope, MANAGE_PORTAL, ROOT_PATH);
      // The profile may take away the actor's own rights halfway.
      const job = new ImportJob({ ...scope, actor: { ...scope.actor, isSystem: true } }, profile);
      await run(job, states);
      if (dryRun) throw new Rehearsed(job.report);
      return job.report;
    });
  } catch (error) {
    if (error instanceof Rehearsed) return error.report;
    throw error;
  }
}

/** Thrown to roll a dry run back. */
class Rehearsed extends Error {
  readonly report: ProfileReport;

  constructor(report: ProfileReport) {
    super('A dry run');
    this.report = report;
  }
}

async function run(job: ImportJob, states: readonly StateWish[]): Promise<void> {
  const before = job.scope.site;
  for (const step of STEPS) {
    await step.read(job);
    demandSound(job.scope.site);
  }
  await mapChangedStates(job, before, states);
  const scope = await reconcile(job.scope);

  const root = await locateWith(scope, MANAGE_PORTAL, ROOT_PATH);
  const said = new Set<string>();
  for (const { where, check } of job.findings.checks) {
    const message = check(asSystem(scope), root);
    if (message === undefined || said.has(message)) continue;
    said.add(message);
    job.report.warnings.push({ where, message });
  }
  skipUnread(job);
}

function demandSound({ registry }: Site): void {
  try {
    allTypes(registry);
    indexesOf(registry);
  } catch (cause) {
    if (!(cause instanceof PleachError)) throw cause;
    throw new PleachError('BadRequest', `The profile would leave the site broken. ${cause.message}`, {
      cause,
    });
  }
}

function skipUnread({ profile, report }: ImportJob): void {
  for (const name of profile.names.filter((each) => !report.files.includes(each))) {
    const message = isOwned(name)
      ? 'It belongs to nothing that the site has, or that the profile lists.'
      : 'Pleach has no import step for this file.';
    report.skipped.push({ where: name, message });
  }
}

function isOwned(name: string): boolean {
  const [top = ''] = name.split('/');
  return STEPS.some((step) => step.owns.includes(top));
}
