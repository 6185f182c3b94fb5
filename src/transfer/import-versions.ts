import { isObject } from '../kernel/json.ts';
import { typeOf } from '../schema/content-type.ts';
import { sanitizeHtml } from '../schema/html.ts';
import type { Values } from '../store/item.ts';
import type { FullVersion } from '../store/versions.ts';
import type { ItemData } from './export-shapes.ts';
import { fieldValuesIn, importValues, instantIn, type ValueSource } from './import-values.ts';

/** The item as it is today, in its stored form. */
interface Present {
  readonly values: Values;
  /** The values of its relation fields. */
  readonly related: Values;
  readonly created: number;
  readonly modified: number;
}

/** An item's versions, oldest first. They keep their numbers where they have any. */
export async function importVersions(
  source: ValueSource,
  data: ItemData,
  present: Present,
  warn: (message: string) => void,
): Promise<FullVersion[]> {
  const { fields } = typeOf(source.scope.site.registry, { type: data['@type'] });
  const versions: FullVersion[] = [];
  const nextNumber = (): number => (versions.at(-1)?.number ?? -1) + 1;

  // An object gives the keys that are whole numbers first, and in rising order.
  for (const [id, old] of Object.entries(data['exportimport.versions'] ?? {})) {
    // Plone's versions lack their relations, and a revert to one must not clear today's.
    const { values, unplaced } = await importValues(source, fields, {
      ...present.related,
      ...fieldValuesIn(old),
    });
    const unfit = Object.keys(unplaced).filter((name) => Object.hasOwn(fields, name));
    if (unfit.length > 0) warn(`Version ${id} has values that don't fit their fields: ${unfit.join(', ')}.`);
    versions.push({
      ...changeIn(old),
      number: Math.max(/^\d{1,9}$/.test(id) ? Number(id) : 0, nextNumber()),
      time: instantIn(source.scope, old.modified) ?? present.created,
      values: { ...sanitised(unplaced), ...values },
    });
  }

  // Plone leaves out the newest version, and says on the item itself who made it.
  if (versions.length > 0 && data.changeActor !== undefined)
    versions.push({
      ...changeIn(data),
      number: nextNumber(),
      time: present.modified,
      values: present.values,
    });
  return versions;
}

function changeIn({ changeActor: actor, changeNote: note }: Values): Pick<FullVersion, 'actor' | 'comment'> {
  const textOf = (value: unknown): string => (typeof value === 'string' ? value.replaceAll('\0', '') : '');
  return { actor: textOf(actor) || null, comment: textOf(note) };
}

/** What has not been sanitised must not pass for stored HTML, should a field of its name appear. */
function sanitised(unplaced: Values): Values {
  const entries = Object.entries(unplaced).map(([name, value]) => [
    name,
    isObject(value) && typeof value.data === 'string' && 'contentType' in value
      ? { ...value, data: sanitizeHtml(value.data) }
      : value,
  ]);
  return Object.fromEntries(entries);
}
