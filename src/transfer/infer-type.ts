import { behaviorPoint, type TypeDefinition } from '../schema/definitions.ts';
import type { Field } from '../schema/field.ts';
import { MODIFY } from '../security/permissions.ts';
import type { Site } from '../site/site.ts';
import { workflowPoint } from '../workflow/definition.ts';
import type { TypeUse } from './type-use.ts';
import { fieldFor, holdsShapes } from './value-shapes.ts';

/** Every item has a title and an id, whether or not its form in Plone showed them. */
const ALWAYS = ['plone.basic', 'plone.namefromtitle', 'plone.shortname'];
const FIELD_NAME = /^[a-z]\w*$/i;
/** An export has every field, and doesn't say which ones only editors could read. */
const SECRET_NAME = /passw|secret|token|api_?key/i;

/** A type for items that the site has none for, from the values that they have between them. */
export function inferType(
  site: Site,
  id: string,
  use: TypeUse,
  warn: (message: string) => void,
): TypeDefinition {
  const { behaviors, claimed } = recogniseBehaviors(site, use);
  const fields: Record<string, Field> = {};
  for (const [name, shapes] of [...use.shapes].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const field = claimed.has(name) || !FIELD_NAME.test(name) ? undefined : fieldFor(shapes);
    if (!field) continue;
    fields[name] = {
      ...field,
      title: titleFrom(name),
      ...(SECRET_NAME.test(name) && { readPermission: MODIFY }),
    };
  }

  const workflow = workflowFor(site, use);
  const own = Object.entries(fields).map(
    ([name, { kind, readPermission }]) => `${name} (${kind}${readPermission ? ', for editors only' : ''})`,
  );
  warn(
    [
      `This site had no such type, so one was made from its items, with ${behaviors.join(', ')}.`,
      workflow === null
        ? 'It has no workflow, as in the export.'
        : `Its workflow is ${workflow ?? "the site's default"}.`,
      ...(own.length > 0 ? [`Its own fields, which readers of an item see: ${own.join(', ')}.`] : []),
    ].join(' '),
  );
  return { id, title: use.title ?? id, behaviors, fields, container: use.isContainer, workflow };
}

/** A behavior counts where the items have its first field or half of its fields, with values that those can hold. */
function recogniseBehaviors({ registry }: Site, use: TypeUse): { behaviors: string[]; claimed: Set<string> } {
  const behaviors = [...ALWAYS];
  const claimed = new Set(ALWAYS.flatMap((id) => Object.keys(registry.get(behaviorPoint, id)?.fields ?? {})));

  for (const { id, fields = {} } of registry.all(behaviorPoint)) {
    const stored = Object.entries(fields).filter(([, field]) => !field.transient);
    const present = stored.filter(([name]) => use.shapes.has(name));
    const isUsed = present.length > 0 && (present[0] === stored[0] || present.length * 2 >= stored.length);
    const fits = stored.every(([name, field]) => {
      const shapes = use.shapes.get(name);
      return !claimed.has(name) && (shapes ? holdsShapes(field, shapes) : !field.required);
    });
    if (!isUsed || !fits) continue;
    behaviors.push(id);
    for (const name of Object.keys(fields)) claimed.add(name);
  }
  return { behaviors, claimed };
}

/** The one that most of its items are in, among those that the site has. Undefined stands for the site's default. */
function workflowFor({ registry }: Site, use: TypeUse): string | null | undefined {
  if (!use.mayHaveStates) return null;
  const known = [...use.workflows].filter(([id]) => registry.get(workflowPoint, id));
  return known.sort(([, one], [, other]) => other - one)[0]?.[0];
}

/** `session_level` and `sessionLevel` both give "Session level". */
function titleFrom(name: string): string {
  const words = name.replace(
    /([a-z])([A-Z])(?=[a-z])/g,
    (_all, last, next) => `${last} ${next.toLowerCase()}`,
  );
  return words.charAt(0).toUpperCase() + words.slice(1).replaceAll('_', ' ');
}
