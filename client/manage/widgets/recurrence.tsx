import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type Pairs, pairsOf, send, urlOf } from '../editing/send.ts';
import { t } from '../t.ts';
import { Chips } from './chips.tsx';
import { Entries, type PlainField, replaceControls } from './mount.tsx';
import { describeRepeat, formatDay, formatRepeat, parseRepeat, type Repeat } from './repeat.ts';
import { RepeatControls } from './repeat-controls.tsx';

/** What the site makes of the rule. */
interface Dates {
  readonly dates: readonly { readonly day: string; readonly label: string }[];
  readonly fault: string;
}

const AS_TEXT = 'text';

export function enhanceRecurrence(wrapper: HTMLElement): void {
  if (!wrapper.closest('form[data-editing]')) return;
  // The hint is about the written rule.
  wrapper.querySelector('.formHelp')?.replaceChildren();
  replaceControls(wrapper, (field) => <Recurrence field={field} />);
}

function Recurrence({ field }: { field: PlainField }): VNode {
  const [text, setText] = useState(field.value);
  const [isText, setIsText] = useState(!parseRepeat(text));
  const repeat = isText ? undefined : parseRepeat(text);
  const timing = useTiming(field.form);
  const { dates = [], fault } = useDates(field.form, [...timing, ['recurrence', text]]);
  const start = (timing.find(([name]) => name === 'start')?.[1] || new Date().toISOString()).slice(0, 10);
  const { id } = field.attributes;

  const change = (part: Partial<Repeat>): void =>
    setText(
      formatRepeat({ frequency: '', interval: 1, days: [], skipped: [], ...parseRepeat(text), ...part }),
    );
  const choose = (frequency: string): void => {
    setIsText(frequency === AS_TEXT);
    if (frequency !== AS_TEXT) change({ frequency, days: [] });
  };

  return (
    <div class="recurrence">
      <Entries name={field.name} values={[text]} />
      <select
        {...field.attributes}
        value={repeat?.frequency ?? AS_TEXT}
        onChange={({ currentTarget }) => choose(currentTarget.value)}
      >
        <option value="">{t('Does not repeat')}</option>
        <option value="DAILY">{t('Daily')}</option>
        <option value="WEEKLY">{t('Weekly')}</option>
        <option value="MONTHLY">{t('Monthly')}</option>
        <option value="YEARLY">{t('Yearly')}</option>
        <option value={AS_TEXT}>{t('By a written rule')}</option>
      </select>
      {repeat?.frequency && <RepeatControls repeat={repeat} start={start} change={change} />}
      {!repeat && (
        <textarea
          aria-label={t('Rule in iCalendar format')}
          rows={3}
          value={text}
          onInput={({ currentTarget }) => setText(currentTarget.value)}
        />
      )}
      {text.trim() !== '' && (
        <div class="recurrence-dates">
          <p role="status">{fault ? t(fault) : repeat && <strong>{describeRepeat(repeat)}</strong>}</p>
          {dates.length > 0 && <p>{t('Next dates')}</p>}
          {repeat ? (
            <Chips
              options={dates.map(({ day, label }) => ({ value: day, label }))}
              focusAfter={id}
              onRemove={({ value }) => change({ skipped: [...new Set([...repeat.skipped, value])].sort() })}
            />
          ) : (
            <p>{dates.map(({ label }) => label).join(' · ')}</p>
          )}
          {repeat && repeat.skipped.length > 0 && <p>{t('Left out')}</p>}
          {repeat && (
            <Chips
              options={repeat.skipped.map((day) => ({ value: day, label: formatDay(day) }))}
              focusAfter={id}
              onRemove={({ value }) => change({ skipped: repeat.skipped.filter((day) => day !== value) })}
            />
          )}
        </div>
      )}
    </div>
  );
}

/** The entries that say when the event starts. */
function useTiming(form: HTMLFormElement): Pairs {
  const read = (): string =>
    JSON.stringify(pairsOf(form).filter(([name]) => ['start', 'timezone'].includes(name)));
  const [timing, setTiming] = useState(read);
  useEffect(() => {
    const update = (): void => setTiming(read());
    form.addEventListener('input', update);
    return () => form.removeEventListener('input', update);
  }, []);
  return JSON.parse(timing) as Pairs;
}

function useDates(form: HTMLFormElement, pairs: Pairs): Partial<Dates> {
  const [answer, setAnswer] = useState<Partial<Dates>>({});
  useEffect(() => {
    if (!pairs.some(([name, value]) => name === 'recurrence' && value)) return setAnswer({});
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const next = await send<Dates>(urlOf(form), 'dates', pairs);
      if (isCurrent) setAnswer(next);
    }, 200);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [JSON.stringify(pairs)]);
  return answer;
}
