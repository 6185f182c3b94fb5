import type { VNode } from 'preact';
import type { Call } from '../../http/route.ts';

interface PagerProps {
  readonly call: Pick<Call, 't'> & { readonly request: Pick<Call['request'], 'url' | 'query'> };
  readonly parameter: string;
  readonly anchor?: string;
  readonly start: number;
  readonly size: number;
  readonly total: number;
}

export function Pager({
  call: { request, t },
  parameter,
  anchor,
  start,
  size,
  total,
}: PagerProps): VNode | null {
  if (total === 0 || (total <= size && start === 0)) return null;
  const pages = Math.ceil(total / size);
  const from = (first: number): string => {
    const query = new URLSearchParams(request.query);
    query.delete(`${parameter}:int`);
    query.set(parameter, String(first));
    return `${request.url}?${query}${anchor ? `#${encodeURIComponent(anchor)}` : ''}`;
  };

  return (
    <nav class="pagination" aria-label={t('Pages')}>
      {start > 0 && (
        <a rel="prev" href={from(Math.max(0, Math.min(start - size, (pages - 1) * size)))}>
          {t('Previous')}
        </a>
      )}
      {start < total && (
        <span>{t('Page {page} of {pages}', { page: Math.floor(start / size) + 1, pages })}</span>
      )}
      {start + size < total && (
        <a rel="next" href={from(start + size)}>
          {t('Next')}
        </a>
      )}
    </nav>
  );
}
