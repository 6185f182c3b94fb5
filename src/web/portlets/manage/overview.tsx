import type { VNode } from 'preact';
import type { Reply } from '../../../http/reply.ts';
import type { Call } from '../../../http/route.ts';
import { pageUrlOf } from '../../../navigation/page-url.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { PORTLET_MANAGERS, portletTypePoint } from '../../../portlets/definitions.ts';
import { type ColumnRef, type Place, readColumn } from '../../../portlets/places.ts';
import type { PortletAssignment } from '../../../store/item.ts';
import { Select } from '../../forms/controls.tsx';
import { Empty, Icon, sendTask } from '../../manage/task.tsx';
import { renderInheritance } from './inheritance.tsx';
import { renderSitePlaces } from './site-places.tsx';
import { headingFor, manageUrl, placeQuery, portletTitle, screenUrl, typeTitle } from './target.ts';

export async function showOverview(call: Call, place: Place): Promise<Reply> {
  const { scope, context, t } = call;
  const { item } = context;
  const columns: VNode[] = [];
  for (const [manager, title] of Object.entries(PORTLET_MANAGERS)) {
    columns.push(await renderColumn(call, { place, manager }, t(title)));
  }
  const isOwn = place.category === 'context';
  const leads = {
    context: t(
      'Portlets are boxes beside and below the content. Those that you add here are also shown on all that lies inside.',
    ),
    content_type: t('These are shown on every item of this type.'),
    group: t('The members of this group see these on every page.'),
  };

  return sendTask(call, {
    title: await headingFor(call, place),
    template: 'manage-portlets',
    lead: leads[place.category],
    back: isOwn
      ? { url: pageUrlOf(scope, item), title: titleOf(item) }
      : { url: screenUrl(call), title: t('Portlets') },
    content: (
      <>
        <div class="portlet-managers">{columns}</div>
        {isOwn && item.parentId === null && (await renderSitePlaces(call))}
      </>
    ),
  });
}

async function renderColumn(call: Call, ref: ColumnRef, title: string): Promise<VNode> {
  const column = await readColumn(call.scope, ref);
  const { assignments } = column;
  return (
    <section key={ref.manager} class="card">
      <h2>{title}</h2>
      {assignments.length === 0 ? (
        <Empty>{call.t('No portlets have been added here.')}</Empty>
      ) : (
        <ol class="portlet-rows">
          {assignments.map((assignment) => (
            <Row key={assignment.id} call={call} column={ref} assignment={assignment} all={assignments} />
          ))}
        </ol>
      )}
      <AddForm call={call} column={ref} />
      {ref.place.category === 'context' && (await renderInheritance(call, ref, column))}
    </section>
  );
}

interface RowProps {
  readonly call: Call;
  readonly column: ColumnRef;
  readonly assignment: PortletAssignment;
  readonly all: readonly PortletAssignment[];
}

function Row({ call, column: { place, manager }, assignment, all }: RowProps): VNode {
  const { scope, t } = call;
  const { id, type, visible } = assignment;
  const [title, kind] = [portletTitle(call, assignment), typeTitle(call, type)];
  const isKnown = scope.site.registry.get(portletTypePoint, type) !== undefined;
  const urlTo = (step: string): string => manageUrl(call, place, step, { manager, id });
  const button = (step: string, icon: string, label: string, disabled = false): VNode => (
    <button
      type="submit"
      class="icon-button"
      formaction={urlTo(step)}
      aria-label={label}
      title={label}
      disabled={disabled}
    >
      <Icon name={icon} />
    </button>
  );
  const deleting = t('Delete “{title}”', { title });

  return (
    <li>
      <div>
        {isKnown ? <a href={urlTo('edit')}>{title}</a> : title}{' '}
        {!visible && <span class="badge">{t('Hidden')}</span>}
        {!isKnown && <small>{t('The add-on that shows it is not installed.')}</small>}
        {kind !== title && <small>{kind}</small>}
      </div>
      <form method="post">
        {button('up', 'arrow-up', t('Move “{title}” up', { title }), assignment === all[0])}
        {button('down', 'arrow-down', t('Move “{title}” down', { title }), assignment === all.at(-1))}
        {visible
          ? button('hide', 'eye-off', t('Hide “{title}”', { title }))
          : button('show', 'eye', t('Show “{title}”', { title }))}
        <a class="icon-button" href={urlTo('delete')} aria-label={deleting} title={deleting}>
          <Icon name="trash-2" />
        </a>
      </form>
    </li>
  );
}

function AddForm({ call, column: { place, manager } }: { call: Call; column: ColumnRef }): VNode {
  const { scope, t } = call;
  const options = scope.site.registry
    .all(portletTypePoint)
    .map(({ name, title }) => ({ value: name, label: t(title) }))
    .sort((a, b) => a.label.localeCompare(b.label, t.locale));
  return (
    <form class="portlet-choice" action={screenUrl(call, 'add')}>
      {Object.entries({ ...placeQuery(place), manager }).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      <Select name="type" id={`add-to-${manager}`} label={t('New portlet')} options={options} />
      <button type="submit">{t('Add')}</button>
    </form>
  );
}
