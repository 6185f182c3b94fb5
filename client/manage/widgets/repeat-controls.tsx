import type { VNode } from 'preact';
import { t } from '../t.ts';
import { describeDay, type Repeat, WEEKDAYS, weekdayName } from './repeat.ts';

interface Props {
  readonly repeat: Repeat;
  /** The day on which the event starts. */
  readonly start: string;
  change(part: Partial<Repeat>): void;
}

export function RepeatControls(props: Props): VNode {
  const { repeat, change } = props;
  const label =
    { DAILY: t('Interval in days'), WEEKLY: t('Interval in weeks'), MONTHLY: t('Interval in months') }[
      repeat.frequency
    ] ?? t('Interval in years');
  return (
    <>
      <div class="with-unit">
        {label}
        <Count label={label} value={repeat.interval} onCount={(interval) => change({ interval })} />
      </div>
      {repeat.frequency === 'WEEKLY' && <Weekdays {...props} />}
      {repeat.frequency === 'MONTHLY' && <DayOfMonth {...props} />}
      <Ending {...props} />
    </>
  );
}

function Weekdays({ repeat, start, change }: Props): VNode {
  const days = repeat.days.length > 0 ? repeat.days : [weekdayOf(start)];
  const toggle = (toggled: string): void =>
    change({ days: WEEKDAYS.filter((day) => days.includes(day) !== (day === toggled)) });
  return (
    <div class="with-unit">
      {WEEKDAYS.map((day) => (
        <label key={day} class="option">
          <input type="checkbox" checked={days.includes(day)} onChange={() => toggle(day)} />
          {weekdayName(day, 'short')}
        </label>
      ))}
    </div>
  );
}

function DayOfMonth({ repeat, start, change }: Props): VNode {
  const date = Number(start.slice(8));
  const places = [Math.ceil(date / 7), ...(date > 21 ? [-1] : [])].filter((place) => place < 5);
  const codes = new Set([...places.map((place) => place + weekdayOf(start)), ...repeat.days]);
  return (
    <select
      aria-label={t('Day of the month')}
      value={repeat.days[0] ?? ''}
      onChange={({ currentTarget: { value } }) => change({ days: value ? [value] : [] })}
    >
      <option value="">{t('On day {date} of the month', { date })}</option>
      {[...codes].map((code) => (
        <option key={code} value={code}>
          {t('On {day} of the month', { day: describeDay(code) })}
        </option>
      ))}
    </select>
  );
}

function Ending({ repeat: { count, until }, start, change }: Props): VNode {
  return (
    <div class="with-unit">
      <select
        aria-label={t('End of the series')}
        value={(count && 'count') || (until && 'until') || ''}
        onChange={({ currentTarget: { value } }) =>
          change({ count: value === 'count' ? 10 : undefined, until: value === 'until' ? start : undefined })
        }
      >
        <option value="">{t('Never ends')}</option>
        <option value="count">{t('Ends after a number of dates')}</option>
        <option value="until">{t('Ends on a day')}</option>
      </select>
      {count && (
        <Count label={t('Number of dates')} value={count} onCount={(next) => change({ count: next })} />
      )}
      {until && (
        <input
          type="date"
          max="9999-12-31"
          aria-label={t('Last day')}
          defaultValue={until}
          onInput={({ currentTarget: { value, validity } }) =>
            value && validity.valid && change({ until: value })
          }
        />
      )}
    </div>
  );
}

/** It is left alone while it holds no number, so that one can be typed afresh. */
function Count({
  label,
  value,
  onCount,
}: {
  label: string;
  value: number;
  onCount(count: number): void;
}): VNode {
  return (
    <input
      type="number"
      min={1}
      max={1000}
      aria-label={label}
      defaultValue={String(value)}
      onInput={({ currentTarget: input }) =>
        input.value && input.validity.valid && onCount(input.valueAsNumber)
      }
    />
  );
}

function weekdayOf(day: string): string {
  return WEEKDAYS.at(new Date(day).getUTCDay() - 1) ?? 'MO';
}
