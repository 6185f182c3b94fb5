import type { VNode } from 'preact';
import type { Call } from '../../../http/route.ts';
import { GROUPS } from '../../../portlets/assign.ts';
import { type SitePlace, sitePlaces } from '../../../portlets/places.ts';
import { allTypes } from '../../../schema/content-type.ts';
import { openVocabulary } from '../../../site/vocabularies.ts';
import { type Option, Select } from '../../forms/controls.tsx';
import { manageUrl, screenUrl } from './target.ts';

interface ChooserProps {
  readonly call: Call;
  readonly category: SitePlace['category'];
  readonly title: string;
  readonly label: string;
  readonly options: readonly Option[];
}

/** The ways to the portlets of content types and of groups. */
export async function renderSitePlaces(call: Call): Promise<VNode> {
  const { scope, context, t } = call;
  const types = allTypes(scope.site.registry).map(({ id, title }) => ({ value: id, label: t(title) }));
  const terms = await (await openVocabulary(scope, GROUPS, context.item)).search('');
  const groups = terms.map(({ token, title }) => ({ value: token, label: title }));
  return (
    <section class="task-section">
      <h2>{t('Across the site')}</h2>
      <div class="portlet-managers">
        <Chooser
          call={call}
          category="content_type"
          title={t('By content type')}
          label={t('Content type')}
          options={types}
        />
        <Chooser call={call} category="group" title={t('By group')} label={t('Group')} options={groups} />
      </div>
    </section>
  );
}

function Chooser({ call, category, title, label, options }: ChooserProps): VNode {
  const { scope, t } = call;
  const used = sitePlaces(scope.site).filter((place) => place.category === category);
  const sorted = options.toSorted((a, b) => a.label.localeCompare(b.label, t.locale));
  return (
    <div class="card">
      <h3>{title}</h3>
      {used.length > 0 && (
        <ul class="portlet-rows">
          {used.map((place) => (
            <li key={place.key}>
              <a href={manageUrl(call, place)}>
                {options.find(({ value }) => value === place.key)?.label ?? place.key}
              </a>
            </li>
          ))}
        </ul>
      )}
      <form class="portlet-choice" action={screenUrl(call)}>
        <input type="hidden" name="category" value={category} />
        <Select name="key" id={`key-of-${category}`} label={label} options={sorted} />
        <button type="submit">{t('Open')}</button>
      </form>
    </div>
  );
}
