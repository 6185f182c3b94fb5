import { create } from '../../shared/dom.ts';

const MINUTE_LENGTH = '2030-01-02T09:00'.length;

/** Lets an event's fields follow one another. The server gives the same result without it. */
export function linkEventTimes(form: HTMLFormElement, siteZone: string): void {
  const find = (selector: string): HTMLInputElement | null => form.querySelector(selector);
  const [start, end] = ['start', 'end'].map((name) => find(`[type="datetime-local"][name="${name}"]`));
  const [wholeDay, openEnd] = ['whole_day', 'open_end'].map((name) =>
    find(`[type="checkbox"][name="${name}"]`),
  );
  if (!start || !end || !wholeDay || !openEnd) return;

  const days = [start, end].map((time) => ({ time, day: dayInputFor(time) }));
  let lastStart = start.value;
  const update = (): void => {
    // The end moves with the start. A year that is half typed is no start yet.
    if (start.value !== lastStart && start.value >= '1900') {
      end.value = shifted(end.value, lastStart, start.value);
      lastStart = start.value;
    }
    const zone = String(new FormData(form).get('timezone') || siteZone).replaceAll('_', ' ');
    for (const { time, day } of days) {
      time.hidden = wholeDay.checked;
      day.hidden = !wholeDay.checked;
      if (day !== document.activeElement) day.value = time.value.slice(0, 10);
      time.parentElement?.querySelector('.zone')?.replaceChildren(zone);
    }
    const endField = end.closest<HTMLElement>('.field:not(.error)');
    if (endField) endField.hidden = openEnd.checked;
  };
  form.addEventListener('input', update);
  update();
}

/** Stands in for the time while the event lasts whole days. */
function dayInputFor(time: HTMLInputElement): HTMLInputElement {
  const day = create('input', { type: 'date', 'aria-label': time.labels?.[0]?.textContent ?? undefined });
  day.addEventListener('input', () => {
    time.value = day.value && day.value + (time.value.slice(10) || 'T00:00');
  });
  time.after(day);
  return day;
}

function shifted(time: string, from: string, to: string): string {
  const [at = 0, before = 0, after = 0] = [time, from, to].map((each) => Date.parse(`${each}Z`));
  const moved = new Date(at + after - before);
  return Number.isNaN(moved.getTime()) ? time : moved.toISOString().slice(0, MINUTE_LENGTH);
}
