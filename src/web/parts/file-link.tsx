import type { VNode } from 'preact';
import { urlOf } from '../../site/address.ts';
import { fileIn } from '../files/download.ts';
import type { Page } from '../page.ts';

const UNITS = ['bytes', 'KB', 'MB', 'GB', 'TB'];

/** The download of a file or image in a field of the page's item. */
export function FileLink({ page, field }: { page: Page; field: string }): VNode | null {
  const { item } = page.context;
  const file = page.values[field] ? fileIn(item, field) : undefined;
  if (!file) return null;
  return (
    <p class="file-link">
      <a href={`${urlOf(page.scope.address, item.path)}/@@download/${encodeURIComponent(field)}`}>
        Download {file.filename}
      </a>{' '}
      <span class="discreet">{readableSize(file.size)}</span>
    </p>
  );
}

function readableSize(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), UNITS.length - 1);
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${UNITS[power]}`;
}
