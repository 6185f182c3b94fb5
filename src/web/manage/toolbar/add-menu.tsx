import type { VNode } from 'preact';
import { addableTypes } from '../../../content/containment.ts';
import { tryLocate } from '../../../content/locate.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call, Route } from '../../../http/route.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { type ContentType, typeOf } from '../../../schema/content-type.ts';
import { can } from '../../../security/check.ts';
import { ADD_CONTENT } from '../../../security/permissions.ts';
import { urlOf } from '../../../site/address.ts';
import type { FullItem } from '../../../store/item.ts';
import { Empty, Icon, sendTask } from '../task.tsx';
import { typeIcon } from '../type-icon.ts';

export const addPageView: Route = {
  name: 'folder_factories',
  method: 'GET',
  permission: ADD_CONTENT,
  handle: showAllTypes,
};

/** At an item that can hold none, or that stands for its folder, new ones go beside it. */
export async function renderAddMenu(call: Call): Promise<VNode | undefined> {
  const { scope, t } = call;
  const container = await containerAt(call);
  const types = container ? typesIn(call, container) : [];
  if (!container || types.length === 0) return undefined;

  const immediate = container.properties.constraints?.immediate;
  const shown = types.filter(({ id }) => immediate?.includes(id) ?? true);
  return (
    <details id="plone-contentmenu-factories" class="dropdown" name="portal-dropdown">
      <summary>
        <Icon name="plus" />
        <span>{t('Add')}</span>
      </summary>
      <ul>
        {shown.map((type) => (
          <li key={type.id}>
            <a href={addUrl(call, container, type)}>
              <Icon name={typeIcon(type)} />
              {t(type.title)}
            </a>
          </li>
        ))}
        {shown.length < types.length && (
          <li class="apart">
            <a href={`${urlOf(scope.address, container.path)}/folder_factories`}>{t('More types…')}</a>
          </li>
        )}
      </ul>
    </details>
  );
}

function showAllTypes(call: Call): Promise<Reply> {
  const { context, t } = call;
  const types = typesIn(call, context.item);
  return sendTask(call, {
    title: t('Add to “{title}”', { title: titleOf(context.item) }),
    template: 'folder_factories',
    content:
      types.length === 0 ? (
        <Empty>{t('Nothing can be added here.')}</Empty>
      ) : (
        <ul class="tiles">
          {types.map((type) => (
            <li key={type.id}>
              <a href={addUrl(call, context.item, type)}>
                <Icon name={typeIcon(type)} />
                <strong>{t(type.title)}</strong>
                <span>{t(type.definition.description ?? '')}</span>
              </a>
            </li>
          ))}
        </ul>
      ),
  });
}

async function containerAt({ scope, context: { item, ancestors } }: Call): Promise<FullItem | undefined> {
  if (typeOf(scope.site.registry, item).container && !item.isDefaultPage) return item;
  const parent = ancestors.at(-1);
  return parent && can(scope, ADD_CONTENT, parent) ? (await tryLocate(scope, parent))?.item : undefined;
}

/** A page is what people add most. */
function typesIn({ scope, t }: Call, container: FullItem): ContentType[] {
  const rank = (type: ContentType): string => (type.id === 'Document' ? '' : t(type.title));
  return addableTypes(scope, container).sort((a, b) => rank(a).localeCompare(rank(b), t.locale));
}

function addUrl({ scope }: Call, container: FullItem, type: ContentType): string {
  return `${urlOf(scope.address, container.path)}/++add++${encodeURIComponent(type.id)}`;
}
