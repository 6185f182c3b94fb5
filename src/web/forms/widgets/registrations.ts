import { type Registration, register } from '../../../kernel/registry.ts';
import { widgetPoint } from '../widget.ts';
import { plainWidgets } from './plain.tsx';

/** From the general to the particular, since the last that fits a field is taken. */
export const widgetRegistrations: readonly Registration[] = register(widgetPoint, [...plainWidgets]);
