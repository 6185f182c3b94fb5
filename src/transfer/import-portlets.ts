import { own } from '../kernel/json.ts';
import { CATEGORIES, freeId } from '../portlets/assign.ts';
import { PORTLET_MANAGERS, portletTypePoint } from '../portlets/definitions.ts';
import { columnIn, withColumn } from '../portlets/places.ts';
import { withDefaults } from '../schema/parse-values.ts';
import type { PortletAssignment, Portlets, Values } from '../store/item.ts';
import type { PortletPlaces } from './export-shapes.ts';
import { importValues, type ValueSource } from './import-values.ts';

type Warn = (message: string) => void;

const HIDDEN = { visible: false, hiddenByImport: true } as const;

/** An item's portlets. Those of an unknown type or column are kept as they are, and no page shows them. */
export async function importPortlets(
  source: ValueSource,
  place: PortletPlaces[number] | undefined,
  warn: Warn,
): Promise<Portlets | undefined> {
  if (!place) return undefined;
  let portlets: Portlets | undefined;
  const hides = source.scope.site.profile === 'volto' && hasPlonesFooter(place);
  if (hides) warn('Its portlets are hidden, since Volto never showed them. Show them at @@manage-portlets.');

  for (const [manager, exported] of Object.entries(place.portlets)) {
    if (exported.length > 0 && !own(PORTLET_MANAGERS, manager))
      warn(`Its portlets in ${manager} are kept but not shown, since pages have no such column.`);
    const assignments: PortletAssignment[] = [];
    for (const { type, visible, assignment } of exported) {
      const settings = await settingsFor(source, type, assignment, warn);
      const shown = hides && visible ? HIDDEN : { visible };
      assignments.push({ id: freeId(assignments, type), type, ...shown, settings });
    }
    portlets = withColumn(portlets, manager, { assignments });
  }

  for (const { manager, category, status } of [...place.blacklist_status, ...place.blocked_status]) {
    if (!CATEGORIES.some((known) => known === category) || (status !== 'block' && status !== 'show')) {
      warn(
        `'${status}' for the portlets by '${category}' in ${manager} means nothing here, and was left out.`,
      );
      continue;
    }
    const column = columnIn(portlets, manager);
    portlets = withColumn(portlets, manager, {
      ...column,
      blocking: { ...column.blocking, [category]: status },
    });
  }
  return portlets;
}

/** Plone puts its stock portlets on every root. This one marks them, since no site of Pleach's own has it. */
function hasPlonesFooter({ portlets }: PortletPlaces[number]): boolean {
  return (portlets['plone.footerportlets'] ?? []).some(
    ({ type, assignment }) => type === 'portlets.Classic' && assignment.template === '@@footer',
  );
}

async function settingsFor(source: ValueSource, type: string, given: Values, warn: Warn): Promise<Values> {
  const fields = source.scope.site.registry.get(portletTypePoint, type)?.fields;
  if (!fields) {
    warn(`Its portlet of the type ${type} is kept but not shown, since this site has no such type.`);
    return given;
  }
  const { values, unplaced, strangers, warnings } = await importValues(source, fields, given);
  for (const warning of warnings) warn(`Its portlet ${type}: ${warning}`);
  if (strangers.length > 0)
    warn(`Its portlet ${type} keeps settings that have no effect: ${strangers.join(', ')}.`);
  return { ...given, ...unplaced, ...withDefaults(fields, values) };
}
