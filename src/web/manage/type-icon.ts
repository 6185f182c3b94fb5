import { own } from '../../kernel/json.ts';
import type { ContentType } from '../../schema/content-type.ts';

const ICONS: Readonly<Record<string, string>> = {
  Document: 'file-text',
  'News Item': 'newspaper',
  'plone.eventbasic': 'calendar',
  'plone.collection': 'list',
  File: 'file',
  Image: 'image',
  Link: 'link',
  'Plone Site': 'house',
};

export function typeIcon({ provides, container }: ContentType): string {
  return provides.flatMap((name) => own(ICONS, name) ?? [])[0] ?? (container ? 'folder' : 'file-text');
}
