import { viewPoint } from '../http/route.ts';
import { type Registration, register } from '../kernel/registry.ts';
import { downloadViews } from './files/download.ts';
import { imagesView } from './files/images.ts';
import { resolveUidView } from './resolve-uid.ts';

/** All that browsers get. */
export const webRegistrations: readonly Registration[] = [
  ...register(viewPoint, [...downloadViews, imagesView, resolveUidView]),
];
