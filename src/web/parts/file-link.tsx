import type { VNode } from 'preact';
import { urlOf } from '../../site/address.ts';
import { fileIn } from '../files/download.ts';
import type { Page } from '../page.ts';

const UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte', 'terabyte'];

/** The download of a file or image in a field of the page's item. */
export function FileLink({ page, field }: { page: Page; field: string }): VNode | null {
  const { scope, context, values, t } = page;
  const file = values[field] ? fileIn(context.item, field) : undefined;
  if (!file) return null;
  return (
    <p class="file-link">
      <a href={`${urlOf(scope.address, context.item.path)}/@@download/${encodeURIComponent(field)}`}>
        {t('Download {filename}', { filename: file.filename || context.item.name })}
      </a>{' '}
      <span class="discreet">{readableSize(file.size, t.locale)}</span>
    </p>
  );
}

function readableSize(bytes: number, locale: string): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), UNITS.length - 1);
  return (bytes / 1000 ** power).toLocaleString(locale, {
    style: 'unit',
    unit: UNITS[power],
    unitDisplay: power === 0 ? 'long' : 'short',
    maximumFractionDigits: 1,
  });
}
