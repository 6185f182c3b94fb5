import { type Registration, register } from '../../../kernel/registry.ts';
import { widgetPoint } from '../widget.ts';
import { blocksWidget } from './blocks.tsx';
import { choiceWidgets } from './choices.tsx';
import { fileWidgets } from './files.tsx';
import { partWidgets } from './parts.tsx';
import { plainWidgets } from './plain.tsx';
import { queryWidget } from './query.tsx';
import { referenceWidgets } from './references.tsx';
import { richTextWidget } from './rich-text.tsx';
import { timeWidgets } from './times.tsx';

/** From the general to the particular, since the last that fits a field is taken. */
export const widgetRegistrations: readonly Registration[] = register(widgetPoint, [
  ...plainWidgets,
  ...partWidgets,
  ...choiceWidgets,
  ...timeWidgets,
  ...fileWidgets,
  ...referenceWidgets,
  queryWidget,
  richTextWidget,
  blocksWidget,
]);
