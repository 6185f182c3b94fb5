import type { Reply } from '../../../http/reply.ts';
import type { Call, Route } from '../../../http/route.ts';
import { PleachError } from '../../../kernel/errors.ts';
import {
  blockPortlets,
  CATEGORIES,
  movePortlet,
  removePortlet,
  updatePortlet,
} from '../../../portlets/assign.ts';
import { MANAGE_PORTLETS } from '../../../portlets/definitions.ts';
import type { ColumnRef } from '../../../portlets/places.ts';
import { type Entries, entry, readEntries } from '../../forms/entries.ts';
import { seeOther } from '../../messages.ts';
import { confirmRemoval, savePortlet, showPortletForm } from './forms.tsx';
import { showOverview } from './overview.tsx';
import { manageUrl, placeOf, VIEW_NAME } from './target.ts';

const VIEW = { name: VIEW_NAME, permission: MANAGE_PORTLETS, segments: 1 } as const;

/** The segment after the name says what to do, and the query to which portlet. */
export const manageViews: readonly Route[] = [
  {
    ...VIEW,
    method: 'GET',
    handle(call) {
      const [step = ''] = call.segments;
      if (step === '') return showOverview(call, placeOf(call));
      if (step === 'add' || step === 'edit') return showPortletForm(call, columnOf(call));
      if (step === 'delete') return confirmRemoval(call, columnOf(call));
      throw unknownStep(step);
    },
  },
  {
    ...VIEW,
    method: 'POST',
    async handle(call): Promise<Reply> {
      const [step = ''] = call.segments;
      const [column, entries] = [columnOf(call), await readEntries(call)];
      if (step === 'add' || step === 'edit') return savePortlet(call, column, entries);
      return seeOther(call, manageUrl(call, column.place), await carryOut(call, step, column, entries));
    },
  },
];

/** Gives the message for the next page. */
async function carryOut(call: Call, step: string, column: ColumnRef, entries: Entries): Promise<string> {
  const { scope, context, request, t } = call;
  const portlet = { ...column, id: request.query.get('id') ?? '' };
  switch (step) {
    case 'up':
    case 'down':
      await movePortlet(scope, { ...portlet, by: step === 'up' ? -1 : 1 });
      return t('The portlet has been moved.');
    case 'hide':
    case 'show':
      await updatePortlet(scope, { ...portlet, visible: step === 'show' });
      return step === 'show' ? t('The portlet is shown again.') : t('The portlet is hidden.');
    case 'delete':
      await removePortlet(scope, portlet);
      return t('The portlet has been deleted.');
    case 'block': {
      const said = CATEGORIES.map((category) => [category, entry(entries, category)]);
      const blocking = Object.fromEntries(
        said.filter(([, status]) => status === 'block' || status === 'show'),
      );
      await blockPortlets(scope, { item: context.item, manager: column.manager, blocking });
      return t('Your changes have been saved.');
    }
    default:
      throw unknownStep(step);
  }
}

function columnOf(call: Call): ColumnRef {
  return { place: placeOf(call), manager: call.request.query.get('manager') ?? '' };
}

function unknownStep(step: string): PleachError {
  return new PleachError('NotFound', `@@${VIEW_NAME} has no step '${step}'.`);
}
