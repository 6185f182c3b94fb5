import type { ComponentChildren, VNode } from 'preact';
import type { Call } from '../../../http/route.ts';
import { canonicalJson } from '../../../kernel/json.ts';
import { typeOf } from '../../../schema/content-type.ts';
import type { Field } from '../../../schema/field.ts';
import { isFileKind } from '../../../schema/field.ts';
import { demand } from '../../../security/check.ts';
import { VIEW } from '../../../security/permissions.ts';
import type { FullItem } from '../../../store/item.ts';
import { openPage, type Page } from '../../page.ts';
import { Empty } from '../task.tsx';
import { blockChanges } from './block-changes.tsx';
import { FilePreview } from './file-preview.tsx';
import { valueText } from './value-text.ts';
import { WordDiff } from './word-diff.tsx';

/** The id is the item's place, and the layout is compared with the blocks. */
const LEFT_OUT = ['id', 'blocks_layout'];

/** What differs between two states of an item, in the fields that the actor may read on both. */
export async function renderComparison(call: Call, from: FullItem, to: FullItem): Promise<VNode> {
  const { scope, context, t } = call;
  const open = (item: FullItem): Promise<Page> => {
    demand(scope, VIEW, item);
    return openPage({ ...call, context: { ...context, item } });
  };
  const [before, after] = [await open(from), await open(to)];

  const sections: VNode[] = [];
  for (const [name, field] of Object.entries(typeOf(scope.site.registry, to).fields)) {
    if (LEFT_OUT.includes(name) || field.transient || field.kind === 'Password') continue;
    if (!Object.hasOwn(before.values, name) || !Object.hasOwn(after.values, name)) continue;
    const change = await renderChange(before, after, name, field);
    if (!change) continue;
    sections.push(
      <section key={name} class="card diff">
        <h2>{name === 'blocks' ? t('Content') : t(field.title || name)}</h2>
        {change}
      </section>,
    );
  }
  return sections.length > 0 ? <div>{sections}</div> : <Empty>{t('There are no differences.')}</Empty>;
}

async function renderChange(
  before: Page,
  after: Page,
  name: string,
  field: Field,
): Promise<ComponentChildren> {
  const { t } = after;
  if (name === 'blocks') {
    const changes = blockChanges(before, after);
    return changes.length > 0 && <ul class="diff-blocks">{changes}</ul>;
  }

  const [was, is] = [before.values[name], after.values[name]];
  if (canonicalJson(was) === canonicalJson(is)) return undefined;
  if (isFileKind(field.kind)) {
    return (
      <div class="diff-files">
        {Boolean(was) && (
          <del data-label={t('Removed')}>
            <FilePreview page={before} name={name} field={field} />
          </del>
        )}
        {Boolean(is) && (
          <ins data-label={t('Added')}>
            <FilePreview page={after} name={name} field={field} />
          </ins>
        )}
      </div>
    );
  }

  const texts = { before: await valueText(before, field, was), after: await valueText(after, field, is) };
  if (texts.before !== texts.after) return <WordDiff t={t} {...texts} />;
  return field.kind === 'RichText' && <p class="discreet">{t('Formatting, links or settings changed')}</p>;
}
