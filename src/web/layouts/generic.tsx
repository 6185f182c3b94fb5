import type { ComponentChildren } from 'preact';
import { isObject, toList } from '../../kernel/json.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { titleOf } from '../../navigation/titles.ts';
import { isEmpty } from '../../schema/constraints.ts';
import { typeOf } from '../../schema/content-type.ts';
import { vocabularyOf } from '../../schema/convert.ts';
import { type Field, isListKind } from '../../schema/field.ts';
import { formLayout } from '../../schema/form-layout.ts';
import type { TermValue } from '../../schema/vocabulary.ts';
import { vocabularyOrEmpty } from '../../site/vocabularies.ts';
import type { Layout } from '../layout.ts';
import type { Page } from '../page.ts';
import { When } from '../parts/dates.tsx';
import { type Fact, Facts } from '../parts/facts.tsx';
import { FileLink } from '../parts/file-link.tsx';
import { Link } from '../parts/link.tsx';
import { ownImage, Picture, WIDTHS } from '../parts/picture.tsx';
import { RichText } from '../parts/rich-text.tsx';
import { renderArticle } from './article.tsx';

/** The article shows these in their own places. */
const SHOWN_ELSEWHERE = new Set(['title', 'description', 'head_title', 'text', 'image', 'image_caption']);

/** For a type with no layout of its own: its own fields, and those that behaviors put on the first tab. */
export const genericLayout: Layout = {
  name: 'view',
  async render(page) {
    const type = typeOf(page.scope.site.registry, page.context.item);
    const sections = formLayout(type, {
      form: 'display',
      includes: ({ behavior, fieldset = 'default', mode }) =>
        mode !== 'hidden' && (behavior === undefined || fieldset === 'default'),
    });

    const facts: Fact[] = [];
    for (const [name, field] of sections.flatMap((section) => section.fields)) {
      if (SHOWN_ELSEWHERE.has(name)) continue;
      facts.push([
        field.title ? page.t(field.title) : name,
        await renderValue(page, name, field, page.values[name]),
      ]);
    }
    return renderArticle(page, <Facts facts={facts} />);
  },
};

async function renderValue(
  page: Page,
  name: string,
  field: Field,
  value: unknown,
): Promise<ComponentChildren> {
  if (value === undefined || isEmpty(value)) return undefined;
  if (isListKind(field.kind) || field.kind === 'RelationList') return renderList(page, name, field, value);

  const { scope, context, targets } = page;
  switch (field.kind) {
    case 'Password':
      return undefined;
    case 'Bool':
      return value ? page.t('Yes') : page.t('No');
    case 'Date':
      return <When call={page} start={value} zone="UTC" />;
    case 'Datetime':
      return <When call={page} start={value} withTime />;
    case 'RichText':
      return <RichText page={page} value={value} />;
    case 'File':
      return <FileLink page={page} field={name} />;
    case 'Image': {
      const source = ownImage(page, name);
      return source && <Picture scope={scope} source={source} width={WIDTHS.half} />;
    }
    case 'RelationChoice': {
      const target = targets.item(String(value));
      return target && <a href={pageUrlOf(scope, target)}>{titleOf(target)}</a>;
    }
    case 'Choice': {
      const vocabulary = await vocabularyOf(field, {
        vocabulary: (id) => vocabularyOrEmpty(scope, id, context.item),
      });
      return (await vocabulary.byValue(value as TermValue))?.title ?? String(value);
    }
    default:
      return renderPlain(page, field, value);
  }
}

async function renderList(
  page: Page,
  name: string,
  field: Field,
  value: unknown,
): Promise<ComponentChildren> {
  const entries: ComponentChildren[] = [];
  for (const member of toList(value)) {
    const shown = await renderValue(page, name, field.valueType ?? { kind: 'RelationChoice' }, member);
    if (shown) entries.push(<li>{shown}</li>);
  }
  return entries.length > 0 && <ul>{entries}</ul>;
}

/** Structured data has no form that a reader could use. */
function renderPlain(page: Page, { kind, holds }: Field, value: unknown): ComponentChildren {
  if (isObject(value) || Array.isArray(value)) return undefined;
  const text = holds === 'link' ? page.targets.resolve(String(value)) : String(value);
  if (kind !== 'URI' && kind !== 'Email' && holds !== 'link') return text;
  return (
    <Link page={page} to={kind === 'Email' ? `mailto:${text}` : value}>
      {text}
    </Link>
  );
}
