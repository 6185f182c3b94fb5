import type { Call } from '../../http/route.ts';
import { extensionPoint, type Overriding, type Registry } from '../../kernel/registry.ts';
import type { Field } from '../../schema/field.ts';
import type { Item } from '../../store/item.ts';
import type { Rendered } from '../contained.tsx';
import type { Entries } from './entries.ts';
import type { FieldProps } from './field.tsx';

/** One field in one form. */
export interface Control {
  readonly call: Call;
  /** The item, or the container of a new one. Vocabularies are opened there. */
  readonly context: Item;
  /** Times are shown and read in it. */
  readonly zone: string;
  /** In an add form. */
  readonly newType?: string;
  readonly name: string;
  readonly field: Field;
}

/**
 * How a field's value is shown in a form and read from it. It must work without script, and always send some
 * entry, if only an empty one. A field whose entries come back as they were written counts as untouched, and its
 * stored value stays exactly as it is.
 */
export interface Widget extends Overriding {
  /** What a field's `widget` can name. */
  readonly name: string;
  /** For fields that name no known widget. The last registered that fits is taken. */
  fits?(field: Field, name: string): boolean;
  /** Whether it can serve a field that names it. Any unless given. */
  serves?(field: Field): boolean;
  write(value: unknown, control: Control): Entries | Promise<Entries>;
  /** Gives input for an operation, which validates it. Throws a `Fault` where the entries make none. */
  read(entries: Entries, control: Control): unknown;
  render(entries: Entries, control: Control, props: FieldProps): Rendered;
}

export const widgetPoint = extensionPoint<Widget>('widget', ({ name }) => name);

export function widgetFor({ call, name, field }: Control): Widget {
  const { registry } = call.scope.site;
  const named = field.widget === undefined ? undefined : registry.get(widgetPoint, field.widget);
  if (named && (named.serves?.(field) ?? true)) return named;
  const widget = registry.derive(allWidgets).findLast((each) => each.fits?.(field, name));
  if (!widget) throw new Error(`No widget fits the field '${name}'.`);
  return widget;
}

const allWidgets = (registry: Registry): Widget[] => registry.all(widgetPoint);
