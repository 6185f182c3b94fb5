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
const MOMENT = { ...DAY, hour: 'numeric', minute: '2-digit', timeZoneName: 'short' } as const;

/** Making a format costs far more than using it. */
const formats = new LRUCache<string, Intl.DateTimeFormat>({ max: 100 });

/** An instant or a span. */
export function When({ call, start, end, withTime = false, zone }: WhenProps): VNode | null {
  const [from, until] = [instantOf(start), instantOf(end)];
  if (from === undefined) return null;
  const format = formatFor(call.t.locale, zone ?? readSetting(call.scope.site, timeZone), withTime);
  const text = until !== undefined && until > from ? format.formatRange(from, until) : format.format(from);
  return <time datetime={formatInstant(from)}>{text}</time>;
}

function instantOf(value: unknown): number | undefined {
  const instant = typeof value === 'string' ? Date.parse(value) : value;
  return typeof instant === 'number' && !Number.isNaN(instant) ? instant : undefined;
}

function formatFor(locale: string, zone: string, withTime: boolean): Intl.DateTimeFormat {
  const key = `${locale} ${zone} ${withTime}`;
  const format =
    formats.get(key) ?? new Intl.DateTimeFormat(locale, { ...(withTime ? MOMENT : DAY), timeZone: zone });
  formats.set(key, format);
  return format;
}
