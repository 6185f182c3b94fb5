import { applyToAll } from '../../../content/bulk.ts';
import { withValues } from '../../../content/locate.ts';
import { transitionItem } from '../../../content/transition.ts';
import { PleachError } from '../../../kernel/errors.ts';
import { offeredTransitions } from '../../../workflow/status.ts';
import { Checkbox, TextArea } from '../../forms/controls.tsx';
import { entry } from '../../forms/entries.ts';
import { FieldGroup } from '../../forms/field.tsx';
import { seeOther } from '../../messages.ts';
import type { BulkAction } from './bulk-action.tsx';
import { ItemList } from './item-list.tsx';

export const changingState: BulkAction = {
  asks: true,
  async describe(job) {
    const { call, entries = {} } = job;
    const { scope, context, t } = call;
    const items = await withValues(scope, job.items);
    const ancestors = [...context.ancestors, context.item];
    const offered = items.flatMap((item) => offeredTransitions(scope, { item, ancestors }));
    const steps = new Map(offered.map(({ id, title }) => [id, title]));
    if (steps.size === 0)
      return { title: t('Change state'), lead: t('You can’t change the state of these items.') };

    const chosen = entry(entries, 'workflow_action');
    return {
      title: t('Change state'),
      fields: (
        <>
          <ItemList job={job} />
          <FieldGroup name="workflow_action" label={t('What should happen?')} required>
            {[...steps].map(([id, title]) => (
              <label key={id} class="option">
                <input type="radio" name="workflow_action" value={id} checked={id === chosen} required />
                {t(title)}
              </label>
            ))}
          </FieldGroup>
          <TextArea
            name="comment"
            label={t('Comment (optional)')}
            rows={3}
            value={entry(entries, 'comment')}
          />
          {items.some(({ hasChildren }) => hasChildren) && (
            <Checkbox
              name="include_children"
              label={t('Also change the items inside')}
              checked={entry(entries, 'include_children') !== ''}
            />
          )}
        </>
      ),
      button: t('Save'),
    };
  },
  async act({ call, items, entries, back }) {
    const { t } = call;
    const step = {
      transition: entry(entries, 'workflow_action'),
      comment: entry(entries, 'comment'),
      includeChildren: entry(entries, 'include_children') !== '',
    };
    if (step.transition === '')
      throw new PleachError('BadRequest', t('Choose what should happen to the items.'));
    await applyToAll(call.scope, items, (scope, item) => transitionItem(scope, { ...step, item }));
    const count = items.length;
    return seeOther(
      call,
      back.url,
      t('{count, plural, one {# item is} other {# items are}} in the new state.', { count }),
    );
  },
};
