import { itemAt, lengthOf } from './collections.ts';
import { excerpt, invalid, missing } from './failure.ts';
import type { Meter } from './limits.ts';
import { finite, number, wholeNumber } from './signature.ts';
import { repr, str } from './text.ts';
import { isDict, isList, isNumeric, isTuple, type Keywords, type Value } from './values.ts';

/** The parts of a format specification. `=` aligns by padding between the sign and the digits. */
type Spec = Readonly<
  Partial<Record<'fill' | 'align' | 'sign' | 'zero' | 'width' | 'comma' | 'precision' | 'type', string>>
>;

const SPEC =
  /^(?:(?<fill>.)?(?<align>[<>^=]))?(?<sign>[-+ ])?(?<zero>0)?(?<width>\d+)?(?<comma>,)?(?:\.(?<precision>\d+))?(?<type>[sdfxX%])?$/su;
const PERCENT_FIELD = /%(?:\(([^()]*)\))?([-+ 0]*)(\d*)(?:\.(\d+))?(.?)/gs;
const BRACE_FIELD = /\{\{|\}\}|\{(\w*)(?:!([rs]))?(?::([^{}]*))?\}|[{}]/g;
const MAX_DECIMALS = 50;

/** `template % operand` */
export function percentFormat(template: string, operand: Value, meter: Meter): string {
  const values = isList(operand) && isTuple(operand) ? operand : [operand];
  let used = 0;
  const text = substitute(
    template,
    PERCENT_FIELD,
    meter,
    ([field, key, flags = '', width, precision, type]) => {
      if (field === '%%') return '%';
      if (!type || !'srdifxX'.includes(type)) return invalid(`The format ${excerpt(field)} isn't supported.`);
      const value = key === undefined ? values[used++] : itemAt(operand, key, meter);
      if (value === undefined) return invalid(`Too few values for the format ${excerpt(template)}.`);

      const align = flags.includes('-') ? '<' : '>';
      if (type === 's' || type === 'r')
        return layOut(convert(value, type, meter), { align, width, precision }, meter);
      const sign = ['+', ' '].find((flag) => flags.includes(flag));
      const padding = align === '>' && flags.includes('0') ? { zero: '0' } : { align };
      const spec = { ...padding, sign, width, precision, type: type === 'i' ? 'd' : type };
      return layOut(spec.type === 'd' ? Math.trunc(number(value)) : value, spec, meter);
    },
  );
  if (used < values.length && !isDict(operand))
    invalid(`Too many values for the format ${excerpt(template)}.`);
  return text;
}

/** `template.format(...)` */
export function braceFormat(
  template: string,
  args: readonly Value[],
  keywords: Keywords,
  meter: Meter,
): string {
  let used = 0;
  return substitute(template, BRACE_FIELD, meter, ([field, name, conversion = '', spec = '']) => {
    if (field === '{{' || field === '}}') return field.charAt(0);
    if (name === undefined) return invalid(`A field in ${excerpt(template)} isn't like {}, {0} or {name}.`);
    const value = /^\d*$/.test(name) ? args[name ? Number(name) : used++] : keywords.get(name);
    if (value === undefined) return missing(`No value was given for the field ${excerpt(field)}.`);
    return formatField(value, conversion, spec, meter);
  });
}

/** `{value!conversion:spec}` */
export function formatField(value: Value, conversion: string, spec: string, meter: Meter): string {
  const converted = conversion ? convert(value, conversion, meter) : value;
  if (!spec) return str(converted, meter);
  const parts = SPEC.exec(meter.read(spec))?.groups;
  return parts ? layOut(converted, parts, meter) : invalid(`The format ${excerpt(spec)} isn't supported.`);
}

function substitute(
  template: string,
  fields: RegExp,
  meter: Meter,
  fill: (match: RegExpExecArray) => string,
): string {
  const parts: string[] = [];
  let position = 0;
  for (const match of meter.read(template).matchAll(fields)) {
    meter.spend(4);
    parts.push(template.slice(position, match.index), fill(match));
    position = match.index + match[0].length;
  }
  return meter.join([...parts, template.slice(position)]);
}

function convert(value: Value, conversion: string, meter: Meter): string {
  return conversion === 'r' ? repr(value, meter) : str(value, meter);
}

function layOut(value: Value, spec: Spec, meter: Meter): string {
  if (spec.type ? spec.type === 's' : !isNumeric(value)) {
    const characters = [...meter.read(str(value, meter))];
    const text = characters.slice(0, spec.precision ? Number(spec.precision) : undefined).join('');
    return pad('', text, spec.align ?? '<', spec, meter);
  }
  const amount = number(value);
  const sign = amount < 0 ? '-' : (spec.sign ?? '').replace('-', '');
  const plain = digits(Math.abs(amount), spec, meter);
  const grouped = spec.comma
    ? plain.replace(/^\d+/, (whole) => BigInt(whole).toLocaleString('en-US'))
    : plain;
  return pad(sign, grouped, spec.align ?? (spec.zero ? '=' : '>'), spec, meter);
}

function digits(amount: number, { type, precision }: Spec, meter: Meter): string {
  if (type === 'f') return fixed(amount, Number(precision ?? 6));
  if (type === '%') return `${fixed(amount * 100, Number(precision ?? 6))}%`;
  if (precision) return invalid("A precision for a number needs the type 'f' or '%'.");
  if (!type) return str(amount, meter);
  const text = BigInt(wholeNumber(amount)).toString(type === 'd' ? 10 : 16);
  return type === 'X' ? text.toUpperCase() : text;
}

function fixed(amount: number, decimals: number): string {
  if (decimals > MAX_DECIMALS) invalid(`A number can't have more than ${MAX_DECIMALS} decimals.`);
  // toFixed writes an exponent from 1e21 on.
  if (finite(amount) >= 1e21) return `${BigInt(amount)}${(0).toFixed(decimals).slice(1)}`;
  // An exact tie goes to the even digit in Python, and upward in toFixed.
  const tie = /^(.*[02468])\.?50{49}$/.exec(amount.toFixed(decimals + 50));
  return tie?.[1] ?? amount.toFixed(decimals);
}

function pad(sign: string, text: string, align: string, spec: Spec, meter: Meter): string {
  const gap = Math.max(Number(spec.width ?? 0) - sign.length - lengthOf(text, meter), 0);
  meter.reserveString(gap);
  const fill = (count: number): string => (spec.fill ?? spec.zero ?? ' ').repeat(count);
  if (align === '=') return meter.join([sign, fill(gap), text]);
  const before = align === '<' ? 0 : Math.floor(align === '^' ? gap / 2 : gap);
  return meter.join([fill(before), sign, text, fill(gap - before)]);
}
