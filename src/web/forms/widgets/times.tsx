import { fieldEnvironment } from '../../../content/field-environment.ts';
import { inZone } from '../../../events/series.ts';
import { parseInstant } from '../../../kernel/time.ts';
import { msg } from '../../../kernel/translator.ts';
import { convertValue } from '../../../schema/convert.ts';
import { textOf } from '../../page.ts';
import { TextArea } from '../controls.tsx';
import { entry } from '../entries.ts';
import { controlAttributes, FormField } from '../field.tsx';
import type { Widget } from '../widget.ts';
import { Enhanced } from './enhanced.tsx';
import { asText } from './plain.tsx';

/** The largest first. Minutes have the empty entry, so that a blank field sends nothing. */
const UNITS = [
  { value: 'days', label: msg('days'), seconds: 86_400 },
  { value: 'hours', label: msg('hours'), seconds: 3600 },
  { value: '', label: msg('minutes'), seconds: 60 },
  { value: 'seconds', label: msg('seconds'), seconds: 1 },
] as const;

export const datetimeWidget: Widget = {
  name: 'datetime',
  fits: ({ kind }) => kind === 'Datetime',
  write(value, { name, zone }) {
    const instant = parseInstant(textOf(value), 'UTC');
    const local = instant === undefined ? undefined : inZone(instant, zone).toPlainDateTime();
    return { [name]: [local?.toString({ smallestUnit: 'minute' }) ?? ''] };
  },
  read: (entries, { call, context, name, field, zone }) =>
    convertValue(field, entry(entries, name), { ...fieldEnvironment(call.scope, context), timeZone: zone }),
  render(entries, { name, zone }, props) {
    const attributes = controlAttributes(props);
    const zoneId = `${attributes.id}-zone`;
    return (
      <FormField {...props}>
        <div class="with-unit">
          <input
            {...attributes}
            aria-describedby={[attributes['aria-describedby'], zoneId].filter(Boolean).join(' ')}
            type="datetime-local"
            value={entry(entries, name)}
          />
          <span id={zoneId} class="zone">
            {zone.replaceAll('_', ' ')}
          </span>
        </div>
      </FormField>
    );
  },
};

const duration: Widget = {
  name: 'duration',
  fits: ({ kind }) => kind === 'Timedelta',
  write(value, { name }) {
    if (typeof value !== 'number') return { [name]: [''] };
    const unit = UNITS.find(({ seconds }) => value % seconds === 0) ?? UNITS[3];
    return { [name]: [String(value / unit.seconds)], [`${name}.unit`]: [unit.value] };
  },
  read(entries, { name }) {
    const amount = entry(entries, name).trim();
    const unit = UNITS.find(({ value }) => value === entry(entries, `${name}.unit`)) ?? UNITS[3];
    // What is no number goes on as it is, for the operation to refuse.
    return amount === '' || Number.isNaN(Number(amount)) ? amount : Number(amount) * unit.seconds;
  },
  render: (entries, { name, call: { t } }, props) => (
    <FormField {...props}>
      <div class="with-unit">
        <input {...controlAttributes(props)} type="number" step="any" value={entry(entries, name)} />
        <select name={`${name}.unit`} aria-label={t('Unit of {field}', { field: props.label })}>
          {UNITS.map(({ value, label }) => (
            <option key={value} value={value} selected={value === entry(entries, `${name}.unit`)}>
              {t(label)}
            </option>
          ))}
        </select>
      </div>
    </FormField>
  ),
};

const recurrence: Widget = {
  name: 'recurrence',
  fits: ({ kind }, name) => kind === 'Text' && name === 'recurrence',
  ...asText,
  render: (entries, { name }, props) => (
    <Enhanced by="recurrence">
      <TextArea {...props} rows={2} value={entry(entries, name)} placeholder="RRULE:FREQ=WEEKLY;COUNT=10" />
    </Enhanced>
  ),
};

export const timeWidgets: readonly Widget[] = [datetimeWidget, duration, recurrence];
