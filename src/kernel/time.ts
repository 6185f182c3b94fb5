import { Temporal } from 'temporal-polyfill';

const ISO_DATE_TIME =
  /^(\d{4})[-/](\d\d)[-/](\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.\d+)?)?)?\s*(Z|UTC|GMT|(?:GMT|UTC)?[+-]\d\d?(?::?\d\d)?)?$/i;

/** An instant as Plone writes it: in UTC, to the second. */
export function formatInstant(milliseconds: number): string {
  const date = new Date(milliseconds);
  const year = date.getUTCFullYear();
  if (!(year >= 1000 && year <= 9999)) return `${date.toISOString().slice(0, 19)}+00:00`;
  // Listings write many, and `toISOString` takes several times as long.
  const day = `${year}-${twoDigits(date.getUTCMonth() + 1)}-${twoDigits(date.getUTCDate())}`;
  const time = `${twoDigits(date.getUTCHours())}:${twoDigits(date.getUTCMinutes())}:${twoDigits(date.getUTCSeconds())}`;
  return `${day}T${time}+00:00`;
}

/**
 * Reads an ISO 8601 date or date and time, or Zope's `2020/01/31 10:00 GMT+1`, to the second. A time without an
 * offset is local to `timeZone`; the zone of the server never plays a part.
 */
export function parseInstant(text: string, timeZone: string): number | undefined {
  const match = ISO_DATE_TIME.exec(text.trim());
  if (!match) return undefined;
  const [, year, month, day, time = '00:00', seconds = '00', offset] = match;
  const local = `${year}-${month}-${day}T${time}:${seconds}`;

  const asUtc = Date.parse(`${local}Z`);
  // Date rolls 30 February over into March, which the round trip reveals.
  if (Number.isNaN(asUtc) || !new Date(asUtc).toISOString().startsWith(local)) return undefined;

  const instant =
    offset !== undefined || timeZone === 'UTC'
      ? asUtc - offsetMinutes(offset ?? 'Z') * 60_000
      : Temporal.PlainDateTime.from(local).toZonedDateTime(timeZone).epochMilliseconds;
  const utcYear = new Date(instant).getUTCFullYear();
  return utcYear >= 1 && utcYear <= 9999 ? instant : undefined;
}

/** Midnight in `timeZone`, `days` days after the day of an instant. */
export function startOfDay(milliseconds: number, timeZone: string, days = 0): number {
  const zoned = Temporal.Instant.fromEpochMilliseconds(milliseconds).toZonedDateTimeISO(timeZone);
  return zoned.add({ days }).startOfDay().epochMilliseconds;
}

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone: name }));
  } catch {
    return false;
  }
}

function offsetMinutes(offset: string): number {
  const [, sign, hours = '0', minutes = '0'] = /([+-])(\d\d?):?(\d\d)?$/.exec(offset) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

function twoDigits(number: number): string {
  return number < 10 ? `0${number}` : String(number);
}
