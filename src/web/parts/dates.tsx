import { LRUCache } from 'lru-cache';
import type { VNode } from 'preact';
import type { Call } from '../../http/route.ts';
import { formatInstant } from '../../kernel/time.ts';
import { readSetting, timeZone } from '../../site/settings.ts';

interface WhenProps {
  readonly call: Pick<Call, 'scope' | 't'>;
  /** Milliseconds, or the stored form of a date and time. */
  readonly start: unknown;
  readonly end?: unknown;
  readonly withTime?: boolean;
  /** The site's unless given. */
  readonly zone?: string;
}

const DAY = { year: 'numeric', month: 'long', day: 'numeric' } as const;
const STYLES = {
  day: DAY,
  moment: { ...DAY, hour: 'numeric', minute: '2-digit', timeZoneName: 'short' },
  month: { month: 'short' },
  date: { day: 'numeric' },
} as const;

/** Making a format costs far more than using it. */
const formats = new LRUCache<string, Intl.DateTimeFormat>({ max: 100 });

/** An instant or a span. */
export function When(props: WhenProps): VNode | null {
  const from = instantOf(props.start);
  return from === undefined ? null : <time datetime={formatInstant(from)}>{formatWhen(props)}</time>;
}

/** As `When`, for use within a sentence. */
export function formatWhen({ call, start, end, withTime = false, zone }: WhenProps): string {
  const [from, until] = [instantOf(start), instantOf(end)];
  if (from === undefined) return '';
  const format = formatFor(call, zone, withTime ? 'moment' : 'day');
  return until !== undefined && until > from ? format.formatRange(from, until) : format.format(from);
}

/** A leaf of a calendar. It only decorates, so the date must be given in words as well. */
export function DateLeaf({ call, start, zone }: WhenProps): VNode | null {
  const from = instantOf(start);
  if (from === undefined) return null;
  return (
    <span class="date-leaf" aria-hidden="true">
      <span>{formatFor(call, zone, 'month').format(from)}</span>{' '}
      <b>{formatFor(call, zone, 'date').format(from)}</b>
    </span>
  );
}

function instantOf(value: unknown): number | undefined {
  const instant = typeof value === 'string' ? Date.parse(value) : value;
  return typeof instant === 'number' && !Number.isNaN(instant) ? instant : undefined;
}

function formatFor(
  call: WhenProps['call'],
  given: string | undefined,
  style: keyof typeof STYLES,
): Intl.DateTimeFormat {
  const zone = given ?? readSetting(call.scope.site, timeZone);
  const key = `${call.t.locale} ${zone} ${style}`;
  const format =
    formats.get(key) ?? new Intl.DateTimeFormat(call.t.locale, { ...STYLES[style], timeZone: zone });
  formats.set(key, format);
  return format;
}
