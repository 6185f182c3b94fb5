import type { FileValue } from '../schema/file-value.ts';

/** `office` is Word, Excel, PowerPoint and OpenDocument, which are all XML in a ZIP file. */
export type FileFormat = 'pdf' | 'office' | 'html' | 'plain';

const FORMATS: readonly { format: FileFormat; name: RegExp; type: RegExp }[] = [
  { format: 'pdf', name: /\.pdf$/i, type: /^application\/(?:x-)?pdf\b/i },
  {
    format: 'office',
    name: /\.(?:(?:do[ct]|xl[st]|p[op]t|pps)[xm]|o[dt][tspg])$/i,
    type: /^application\/vnd\.(?:openxmlformats-officedocument|oasis\.opendocument)\./i,
  },
  { format: 'html', name: /\.x?html?$/i, type: /^(?:text\/html|application\/xhtml\+xml)\b/i },
  {
    format: 'plain',
    name: /\.(?:txt|text|md|markdown|rst|csv|tsv|log)$/i,
    type: /^text\/(?:plain|csv|tab-separated-values|(?:x-)?markdown|x-rst)\b/i,
  },
];

/** Undefined where no text can be read from such a file. Browsers often send a wrong type, so the name comes first. */
export function formatOf({ filename, contentType }: FileValue): FileFormat | undefined {
  return (
    FORMATS.find(({ name }) => name.test(filename)) ?? FORMATS.find(({ type }) => type.test(contentType))
  )?.format;
}
