import type { VNode } from 'preact';
import type { Field } from '../../../schema/field.ts';
import { fileIn } from '../../files/download.ts';
import { receiptFor } from '../../forms/kept-upload.ts';
import { keptUploadUrl } from '../../forms/kept-upload-view.ts';
import type { Page } from '../../page.ts';

const THUMBNAIL_WIDTH = 200;

/** A file as the page's version has it. The item's own URLs would give today's. */
export function FilePreview({ page, name, field }: { page: Page; name: string; field: Field }): VNode | null {
  const { scope, context, values } = page;
  const file = values[name] ? fileIn(context.item, name) : undefined;
  if (!file) return null;
  const receipt = receiptFor(scope, file);
  return (
    <a class="file-preview" href={keptUploadUrl(scope, receipt)}>
      {field.kind === 'Image' && <img src={keptUploadUrl(scope, receipt, THUMBNAIL_WIDTH)} alt="" />}
      {file.filename || context.item.name}
    </a>
  );
}
