import type { VNode } from 'preact';
import { locate } from '../../../content/locate.ts';
import { type ShareEntry, share } from '../../../content/share.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call, Route } from '../../../http/route.ts';
import { pageUrlOf } from '../../../navigation/page-url.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { problemText } from '../../../schema/fault.ts';
import { can } from '../../../security/check.ts';
import { DELEGATE_ROLES, MODIFY, VIEW } from '../../../security/permissions.ts';
import { ANONYMOUS, AUTHENTICATED_USERS } from '../../../site/actor.ts';
import { urlOf } from '../../../site/address.ts';
import { readSharing, type Sharing, type SharingEntry } from '../../../users/sharing.ts';
import { Checkbox, ErrorSummary, FormControls } from '../../forms/controls.tsx';
import { type Entries, entry, entryList, readEntries } from '../../forms/entries.ts';
import { problemsOf } from '../../forms/schema-form.tsx';
import { seeOther } from '../../messages.ts';
import { Icon, sendTask } from '../task.tsx';
import { whyUrl } from './why.tsx';

export const sharingViews: readonly Route[] = [
  { name: 'sharing', method: 'GET', permission: DELEGATE_ROLES, handle: (call) => show(call, {}) },
  { name: 'sharing', method: 'POST', permission: DELEGATE_ROLES, handle: send },
];

/** The form sends the grants that it was opened with as `had`, so that a save undoes no one else's meanwhile. */
async function send(call: Call): Promise<Reply> {
  const { scope, context, t } = call;
  const entries = await readEntries(call);
  if (entry(entries, '_action') === 'search') return show(call, entries);

  try {
    await share(scope, {
      item: context.item,
      entries: changesIn(entries),
      inherit: inheritanceIn(entries),
    });
  } catch (error) {
    return show(
      call,
      entries,
      problemsOf(error).map((problem) => problemText(t, problem)),
    );
  }
  return seeOther(call, await placeAfterSaving(call), t('Your changes have been saved.'));
}

/** The actor may have given up their own rights. */
async function placeAfterSaving(call: Call): Promise<string> {
  const { scope, context } = call;
  const { item } = await locate(scope, context.item);
  if (can(scope, DELEGATE_ROLES, item)) return sharingUrl(call);
  return can(scope, VIEW, item) ? pageUrlOf(scope, item) : scope.address.url;
}

function changesIn(entries: Entries): ShareEntry[] {
  const [had, has] = [entryList(entries, 'had'), entryList(entries, 'grant')];
  const differing = [
    ...has.filter((grant) => !had.includes(grant)),
    ...had.filter((grant) => !has.includes(grant)),
  ];
  return differing.map((grant) => {
    const [role = '', ...id] = grant.split('\t');
    return { id: id.join('\t'), roles: { [role]: has.includes(grant) } };
  });
}

/** Undefined unless the user has switched it. */
function inheritanceIn(entries: Entries): boolean | undefined {
  const inherit = entry(entries, 'inherit') !== '';
  return inherit === (entry(entries, 'inherited') !== '') ? undefined : inherit;
}

function grantKey(role: string, id: string): string {
  return `${role}\t${id}`;
}

function sharingUrl({ scope, context }: Call): string {
  return `${urlOf(scope.address, context.item.path)}/@@sharing`;
}

async function show(call: Call, entries: Entries, faults: readonly string[] = []): Promise<Reply> {
  const { scope, context, t } = call;
  const { item } = context;
  const search = entry(entries, 'search');
  const changes = changesIn(entries);
  const sharing = await readSharing(scope, { item, search, including: changes.map(({ id }) => id) });
  const inherit = inheritanceIn(entries) ?? sharing.inherit;
  const isPublic = can({ site: scope.site, actor: ANONYMOUS }, VIEW, item);
  const maySwitch = item.parentId !== null && can(scope, MODIFY, item);

  return sendTask(call, {
    title: t('Sharing'),
    template: 'sharing',
    status: faults.length > 0 ? 400 : 200,
    back: { url: pageUrlOf(scope, item), title: titleOf(item) },
    lead: t('What you give here also holds for everything inside.'),
    content: (
      <form id="form" method="post" action={sharingUrl(call)}>
        <ErrorSummary t={t} faults={faults.map((text) => ({ text }))} />
        <p>
          {isPublic ? t('Visitors can see this item.') : t("Visitors can't see this item.")}{' '}
          <a href={whyUrl(call)}>{t('Why?')}</a>
        </p>
        <div class="toolstrip">
          <input
            type="search"
            name="search"
            value={search}
            class="sharing-search"
            aria-label={t('Find a person or group')}
            placeholder={t('Find a person or group')}
          />
          <button type="submit" name="_action" value="search">
            {t('Search')}
          </button>
          {search !== '' && (
            <span role="status">
              {t('{count, plural, =0 {Nobody else was found.} other {# found}}', {
                count: sharing.entries.filter((each) => each.isCandidate).length,
              })}
            </span>
          )}
        </div>
        <Grants call={call} sharing={sharing} changes={changes} />
        <input type="hidden" name="inherited" value={maySwitch && sharing.inherit ? 'on' : ''} />
        {maySwitch && (
          <Checkbox
            name="inherit"
            checked={inherit}
            label={t('Take over sharing from the folders above')}
            hint={t('Without it, only those named here and those with a role on the whole site have access.')}
          />
        )}
        <FormControls>
          <button type="submit" name="_action" value="save" class="button">
            {t('Save')}
          </button>
        </FormControls>
      </form>
    ),
  });
}

interface GrantsProps {
  readonly call: Call;
  readonly sharing: Sharing;
  /** Ticked or unticked, and not yet saved. */
  readonly changes: readonly ShareEntry[];
}

function Grants({ call, sharing: { roles, entries }, changes }: GrantsProps): VNode {
  const { t } = call;
  const nameOf = ({ id, title }: SharingEntry): string =>
    id === AUTHENTICATED_USERS ? t('Logged-in users') : title;
  const cell = (holder: SharingEntry, role: Sharing['roles'][number]): VNode => {
    const holding = holder.roles[role.id];
    if (holding === 'global') return <span class="badge">{t('Whole site')}</span>;
    if (holding === 'acquired') return <span class="badge">{t('From above')}</span>;
    const key = grantKey(role.id, holder.id);
    const wish = changes.find(({ id, roles: wishes }) => id === holder.id && role.id in wishes)?.roles[
      role.id
    ];
    return (
      <label class="tick">
        {holding && <input type="hidden" name="had" value={key} />}
        <input
          type="checkbox"
          name="grant"
          value={key}
          checked={wish ?? holding}
          aria-label={`${nameOf(holder)}: ${t(role.title)}`}
        />
      </label>
    );
  };

  return (
    <div class="listing-frame">
      <table id="user-group-sharing" class="grants">
        <thead>
          <tr>
            <th scope="col">{t('Name')}</th>
            {roles.map(({ id, title }) => (
              <th key={id} scope="col">
                {t(title)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {entries.map((holder) => (
            <tr key={holder.id} class={holder.isCandidate ? 'candidate' : undefined}>
              <th scope="row">
                <Icon name={holder.kind === 'group' ? 'users' : 'user'} /> {nameOf(holder)}{' '}
                {holder.login !== null && holder.login !== holder.title && (
                  <span class="discreet">{holder.login}</span>
                )}{' '}
                <a
                  class="why"
                  href={whyUrl(call, holder.id)}
                  aria-label={t('Why? What {name} may do here', { name: nameOf(holder) })}
                >
                  {t('Why?')}
                </a>
              </th>
              {roles.map((role) => (
                <td key={role.id}>{cell(holder, role)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
