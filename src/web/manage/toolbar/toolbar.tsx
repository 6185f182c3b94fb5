import type { VNode } from 'preact';
import { own } from '../../../kernel/json.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { can } from '../../../security/check.ts';
import { MODIFY, VIEW } from '../../../security/permissions.ts';
import { urlOf } from '../../../site/address.ts';
import { cssName } from '../../parts/css-name.ts';
import type { Viewlet, ViewletCall } from '../../viewlets.ts';
import { Icon } from '../task.tsx';
import { renderStateMenu } from '../workflow/state-menu.tsx';
import { renderAddMenu } from './add-menu.tsx';
import { type Offer, offersFor } from './menu-entries.ts';

/** The actions that have a place of their own. Other actions on the object go into the last menu. */
const ICONS: Readonly<Record<string, string>> = {
  view: 'eye',
  edit: 'pencil',
  folderContents: 'folder-open',
  dashboard: 'layout-dashboard',
  plone_setup: 'settings',
};

/** Whoever may view an item has these, which are no reason to show a toolbar. */
const FOR_READERS = ['view', 'copy', 'dashboard'];

export const toolbarViewlet: Viewlet = {
  name: 'plone.contentviews',
  manager: 'plone.toolbar',
  render: (call) => call.scope.actor.id !== null && renderToolbar(call),
};

async function renderToolbar(call: ViewletCall): Promise<VNode | undefined> {
  const { t } = call;
  const offers = offersFor(call, ['object', 'object_buttons', 'manage', 'user']);
  const of = (category: string): Offer[] => offers.get(category) ?? [];
  const hasPlace = ({ id }: Offer): boolean => own(ICONS, id) !== undefined;
  const [main, site] = [of('object').filter(hasPlace), of('user').filter(hasPlace)];
  const groups = [
    [...of('object').filter((offer) => !hasPlace(offer)), ...folderOffer(call)],
    of('object_buttons'),
    [...of('manage'), ...of('entries')],
  ].filter((group) => group.length > 0);

  const addMenu = await renderAddMenu(call);
  const stateMenu = renderStateMenu(call);
  const hasWork = [main, site, ...groups].flat().some(({ id }) => !FOR_READERS.includes(id));
  if (!hasWork && !addMenu && !stateMenu) return undefined;

  return (
    <nav id="edit-zone" aria-label={t('Editing')}>
      {main.map((offer) => (
        <Tool key={offer.id} call={call} offer={offer} />
      ))}
      {addMenu}
      {stateMenu}
      {groups.length > 0 && (
        <details id="plone-contentmenu-actions" class="dropdown" name="portal-dropdown">
          <summary>
            <Icon name="ellipsis" />
            <span>{t('More')}</span>
          </summary>
          <ul>
            {groups.flatMap((group, number) =>
              group.map((offer, index) => (
                <MenuLine key={offer.id} offer={offer} isApart={number > 0 && index === 0} />
              )),
            )}
          </ul>
        </details>
      )}
      <div class="toolbar-site">
        {site.map((offer) => (
          <Tool key={offer.id} call={call} offer={offer} />
        ))}
      </div>
    </nav>
  );
}

function Tool({ call: { request, screen }, offer }: { call: ViewletCall; offer: Offer }): VNode {
  const plain = (url: string): string => url.replace('/@@', '/');
  const isCurrent = offer.id === 'view' ? screen.page !== undefined : plain(offer.url) === plain(request.url);
  return (
    <a id={`contentview-${offer.id}`} href={offer.url} aria-current={isCurrent ? 'page' : undefined}>
      <Icon name={ICONS[offer.id] ?? ''} />
      <span>{offer.title}</span>
    </a>
  );
}

function MenuLine({
  offer: { id, title, url, isWrite },
  isApart,
}: {
  offer: Offer;
  isApart: boolean;
}): VNode {
  return (
    <li id={`plone-contentmenu-actions-${cssName(id)}`} class={isApart ? 'apart' : undefined}>
      {isWrite ? (
        <form method="post" action={url}>
          <button type="submit">{title}</button>
        </form>
      ) : (
        <a href={url}>{title}</a>
      )}
    </li>
  );
}

/** A folder's address shows its default page, so the folder's own toolbar would be out of reach. */
function folderOffer({ scope, context: { item, ancestors }, t }: ViewletCall): Offer[] {
  const folder = ancestors.at(-1);
  if (!item.isDefaultPage || !folder || !can(scope, VIEW, folder) || !can(scope, MODIFY, folder)) return [];
  const title = t('Go to the folder “{title}”', { title: titleOf(folder) });
  return [{ id: 'folder', title, url: `${urlOf(scope.address, folder.path)}/view`, isWrite: false }];
}
