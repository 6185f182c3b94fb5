import type { VNode } from 'preact';
import { addableTypes } from '../../../content/containment.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call, Route } from '../../../http/route.ts';
import { PleachError } from '../../../kernel/errors.ts';
import { UPLOAD_TYPES } from '../../../navigation/page-url.ts';
import { FOLDERISH } from '../../../schema/content-type.ts';
import { ADD_CONTENT } from '../../../security/permissions.ts';
import { addFile } from '../../../uploads/add-file.ts';
import { entryList, readEntries } from '../../forms/entries.ts';
import { keptUpload, uploadInput } from '../../forms/kept-upload.ts';
import { seeOther } from '../../messages.ts';
import { backToItem, sendStep, viewUrl } from '../step.tsx';
import { Icon } from '../task.tsx';
import { reasonOf } from './bulk-action.tsx';
import { listingUrl } from './listing.ts';

export const uploadView: Route = {
  name: 'fc-upload',
  method: 'POST',
  for: FOLDERISH,
  permission: ADD_CONTENT,
  handle: upload,
};

/** With script, the files go through tus instead. */
export function UploadForm({ call }: { call: Call }): VNode | null {
  const { scope, context, t } = call;
  if (!addableTypes(scope, context.item).some(({ id }) => UPLOAD_TYPES.includes(id))) return null;
  return (
    <form
      id="upload"
      class="task-actions"
      method="post"
      enctype="multipart/form-data"
      action={listingUrl(call, {}, '@@fc-upload')}
      data-tus={viewUrl(call, '@tus-upload')}
    >
      <input type="file" name="file" multiple required aria-label={t('Files to upload')} />
      <button type="submit" class="button">
        <Icon name="upload" />
        {t('Upload files')}
      </button>
    </form>
  );
}

/** Each file stands alone: one that is refused shouldn't make anyone send the others again. */
async function upload(call: Call): Promise<Reply> {
  const { scope, context, t } = call;
  const files = entryList(await readEntries(call), 'file').flatMap(
    (receipt) => keptUpload(scope, receipt) ?? [],
  );
  const faults: string[] = [];
  for (const file of files) {
    try {
      await addFile(scope, {
        container: context.item,
        contentType: file.contentType,
        file: uploadInput(scope, file),
      });
    } catch (error) {
      if (!(error instanceof PleachError)) throw error;
      faults.push(`${file.filename}: ${reasonOf(call, error)}`);
    }
  }

  const count = files.length - faults.length;
  const text = t('{count, plural, =0 {No file has} one {# file has} other {# files have}} been uploaded.', {
    count,
  });
  const back = { ...backToItem(call), url: listingUrl(call) };
  if (faults.length === 0) return seeOther(call, back.url, text);
  return sendStep(
    call,
    uploadView.name,
    { title: t('Upload files'), lead: text, back },
    { faults, status: 400 },
  );
}
