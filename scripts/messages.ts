// Finds the interface's messages, and brings each catalog in src/stock/locales in line with them.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { po } from 'gettext-parser';
import { withBundled } from '../src/app/bundled.ts';
import { composer } from '../src/app/layers.ts';
import { allTypes } from '../src/schema/content-type.ts';
import { rolePoint } from '../src/security/permissions.ts';
import { ADDON_KIND } from '../src/site/addon.ts';
import { profiles } from '../src/stock/profiles.ts';
import { GROUP_FIELDS, STOCK_USER_FIELDS } from '../src/users/properties.ts';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const LOCALES = join(ROOT, 'src/stock/locales');

const CALL = /\b(?:t|msg)\(\s*(['"])((?:\\.|(?!\1).)+)\1/g;
/** The keys of definitions, such as types, fields and workflows, whose text people read. */
const READ_BY_PEOPLE = new Set(['title', 'description', 'label', 'group']);

/** Sorted, so that a catalog changes only where its messages do. */
export function findMessages(): string[] {
  return [...new Set([...inCode('src'), ...inCode('client'), ...inDefinitions()])].sort();
}

function inCode(directory: string): string[] {
  return readdirSync(join(ROOT, directory), { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.tsx?$/.test(name))
    .flatMap((name) => [...readFileSync(join(ROOT, directory, name), 'utf8').matchAll(CALL)])
    .map(([, , text = '']) => text.replace(/\\(.)/g, (_escape, letter) => (letter === 'n' ? '\n' : letter)));
}

function inDefinitions(): string[] {
  const addons = withBundled([]);
  const setup = new Map([[ADDON_KIND, new Map(addons.map(({ name }) => [name, {}]))]]);
  const registries = Object.keys(profiles).map((profile) => composer([], [])(profile, setup));
  const layers = registries.flatMap((registry) => registry.layers);
  const roles = layers.flatMap(({ registrations }) =>
    registrations.filter(({ point }) => point === rolePoint.name),
  );
  return [
    ...textsIn([addons, layers, registries.map(allTypes), STOCK_USER_FIELDS, GROUP_FIELDS], new Set()),
    ...roles.map(({ key }) => key),
    'Anonymous',
    'Authenticated',
  ];
}

function textsIn(value: unknown, seen: Set<unknown>): string[] {
  if (typeof value !== 'object' || value === null || seen.has(value)) return [];
  seen.add(value);
  return Object.entries(value).flatMap(([key, inner]) =>
    typeof inner === 'string' && inner !== '' && READ_BY_PEOPLE.has(key) ? inner : textsIn(inner, seen),
  );
}

function update(file: string, messages: readonly string[]): void {
  const { headers, translations } = po.parse(readFileSync(file));
  const known = translations[''] ?? {};
  const entries = messages.map((msgid) => known[msgid] ?? { msgid, msgstr: [''] });
  const table = Object.fromEntries([known[''], ...entries].map((entry) => [entry.msgid, entry]));
  writeFileSync(
    file,
    po.compile({ charset: 'utf-8', headers, translations: { '': table } }, { foldLength: 0 }),
  );
  console.log(
    `${file}: ${entries.filter(({ msgstr }) => !msgstr[0]).length} of ${entries.length} to translate`,
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const messages = findMessages();
  for (const name of readdirSync(LOCALES)) update(join(LOCALES, name), messages);
}
