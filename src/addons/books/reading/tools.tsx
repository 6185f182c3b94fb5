import { type Content, type Markup, type PageCall, PleachError, view } from '../../../index.ts';
import { BookContent } from '../definitions.ts';
import type { Section } from '../outline.ts';
import { NO_WORKING_COPIES } from '../working-copies.ts';
import { anchorOf } from './links.ts';

const MODIFY = 'Modify portal content';

const ICONS = {
  edit: 'M4 20l1-4L16 5l3 3L8 19zM14 7l3 3',
  up: 'M12 19V5M6 11l6-6 6 6',
  down: 'M12 5v14M6 13l6 6 6-6',
  delete: 'M5 7h14M10 7V4h4v3M7 7l1 13h8l1-13',
} as const;

interface ToolsProps {
  readonly call: PageCall;
  readonly section: Section;
  readonly siblings: readonly Section[];
  /** The page's items with their rights, by UID. */
  readonly contents: ReadonlyMap<string, Content>;
}

/** Edit, move and delete, as far as the reader may. Each leads back to this page. */
export function Tools({ call, section, siblings, contents }: ToolsProps): Markup {
  const { site, context, t } = call;
  const item = contents.get(section.uid);
  if (!item || !site.can(MODIFY, item)) return null;

  const container = [...contents.values(), context].find(({ path }) => path === section.parent);
  const canMove = container && siblings.length > 1 && site.can(MODIFY, container);
  const title = section.title || t(site.types.get(section.type)?.title ?? section.type);
  const named = (label: string): object => ({ 'aria-label': label, title: label });
  const back = `${context.url}#${anchorOf(container && container.uid !== context.uid ? container : section)}`;
  return (
    <form class="book-tools" method="post" action={container && `${container.url}/@@book-move`}>
      <a
        href={`${section.url}/@@edit?came_from=${encodeURIComponent(back)}`}
        {...named(t('Edit “{title}”', { title }))}
      >
        <Icon name="edit" />
      </a>
      {canMove && (
        <>
          <button
            type="submit"
            name="up"
            value={section.uid}
            disabled={section === siblings[0]}
            {...named(t('Move “{title}” up', { title }))}
          >
            <Icon name="up" />
          </button>
          <button
            type="submit"
            name="down"
            value={section.uid}
            disabled={section === siblings.at(-1)}
            {...named(t('Move “{title}” down', { title }))}
          >
            <Icon name="down" />
          </button>
        </>
      )}
      {site.can('Delete objects', item) && (
        <a href={`${section.url}/@@delete_confirmation`} {...named(t('Delete “{title}”', { title }))}>
          <Icon name="delete" />
        </a>
      )}
    </form>
  );
}

/** A link for each type that the reader may add. A new chapter opens, and all else shows on this page. */
export function AddLinks({ call, container }: { call: PageCall; container: Content | undefined }): Markup {
  const { site, context, t } = call;
  if (!container || !site.can('Add portal content', container)) return null;
  const types = (site.types.get(container.type)?.allowedTypes ?? [])
    .flatMap((id) => site.types.get(id) ?? [])
    .filter(({ addPermission }) => !addPermission || site.can(addPermission, container));
  const back = encodeURIComponent(`${context.url}#${anchorOf(container)}`);
  const query = container.uid === context.uid ? '' : `?came_from=${back}`;
  return (
    <p class="book-add">
      {types.map(({ id, title = id }) => (
        <a
          href={`${container.url}/++add++${encodeURIComponent(id)}${query}`}
          aria-label={t('Add {type}', { type: t(title) })}
        >
          + {t(title)}
        </a>
      ))}
    </p>
  );
}

/** Moves a child past its neighbour, among those that the editor sees. */
export const moveView = view({
  name: 'book-move',
  for: BookContent,
  method: 'POST',
  permission: MODIFY,
  async render({ site, context, request, seeOther, t }) {
    const form = await request.form();
    const isUp = form.has('up');
    const children = await site.content.list({
      path: { query: context.path, depth: 1 },
      sort_on: 'getObjPositionInParent',
      ...NO_WORKING_COPIES,
    });
    const place = children.findIndex(({ uid }) => uid === form.get(isUp ? 'up' : 'down'));
    const moved = children[place];
    if (!moved) throw new PleachError('Conflict', t('This item is no longer here.'));

    const neighbour = children[place + (isUp ? -1 : 1)];
    if (neighbour) await site.content.place(moved, isUp ? 'before' : 'after', neighbour);
    return seeOther(`${context.url}#${anchorOf(moved)}`);
  },
});

function Icon({ name }: { name: keyof typeof ICONS }): Markup {
  return (
    <svg viewBox="0 0 24 24" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}
