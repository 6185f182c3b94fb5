import { buffer } from 'node:stream/consumers';
import type { VNode } from 'preact';
import { isObject } from '../../../kernel/json.ts';
import { msg } from '../../../kernel/translator.ts';
import { Fault } from '../../../schema/fault.ts';
import { isFileKind } from '../../../schema/field.ts';
import type { FileValue } from '../../../schema/file-value.ts';
import { formatImageRecord, MOST_IMAGE_BYTES, parseImageRecord } from '../../../theme/image-record.ts';
import { textOf } from '../../page.ts';
import { type Entries, entry, entryList } from '../entries.ts';
import { controlAttributes, type FieldProps, FormField } from '../field.tsx';
import { keptUpload, receiptFor, uploadInput } from '../kept-upload.ts';
import { keptUploadUrl } from '../kept-upload-view.ts';
import type { Control, Widget } from '../widget.ts';
import { Enhanced } from './enhanced.tsx';

/** What a form says of the file that a field has. */
interface ShownFile {
  readonly filename: string;
  readonly size: number;
  readonly thumbnail?: string;
}

const THUMBNAIL_WIDTH = 200;
const NOT_KEPT = msg('The upload is no longer there. Choose the file again.');
const TOO_LARGE = msg('The image is larger than 1 MB.');

/** The entry is a receipt: for the stored file, or after it for a new one. */
const file: Widget = {
  name: 'file',
  fits: ({ kind }) => isFileKind(kind),
  write: (value, { name, call }) => ({
    [name]: [isObject(value) && value.blob ? receiptFor(call.scope, value as unknown as FileValue) : ''],
  }),
  read(entries, control) {
    if (isEmptied(entries, control)) return null;
    const kept = keptUpload(control.call.scope, entry(entries, control.name));
    if (!kept) throw new Fault('ConstraintNotSatisfied', { reason: NOT_KEPT });
    return uploadInput(control.call.scope, kept);
  },
  render(entries, control, props) {
    const { kind, accept = kind === 'Image' ? ['image/*'] : [] } = control.field;
    const shown = describeUpload(control, entry(entries, control.name));
    return <FileField {...props} entries={entries} control={control} shown={shown} accept={accept} />;
  },
};

/** The entry is the setting's own text, or after it a receipt. */
const imageRecord: Widget = {
  name: 'image-record',
  write: (value, { name }) => ({ [name]: [textOf(value)] }),
  async read(entries, control) {
    if (isEmptied(entries, control)) return null;
    const { scope } = control.call;
    const kept = keptUpload(scope, entry(entries, control.name));
    if (!kept) return entry(entries, control.name);
    if (kept.size > MOST_IMAGE_BYTES) throw new Fault('ConstraintNotSatisfied', { reason: TOO_LARGE });
    return formatImageRecord(kept.filename, await buffer(await scope.site.instance.blobs.read(kept.blob)));
  },
  render(entries, control, props) {
    const text = entry(entries, control.name);
    const record = parseImageRecord(text);
    const shown = record
      ? {
          filename: record.filename,
          size: record.bytes.length,
          thumbnail: `data:${record.contentType};base64,${record.bytes.toString('base64')}`,
        }
      : describeUpload(control, text);
    return <FileField {...props} entries={entries} control={control} shown={shown} accept={['image/*']} />;
  },
};

export const fileWidgets: readonly Widget[] = [file, imageRecord];

function describeUpload({ call: { scope } }: Control, receipt: string): ShownFile | undefined {
  const kept = keptUpload(scope, receipt);
  if (!kept) return undefined;
  const thumbnail = kept.contentType.startsWith('image/')
    ? keptUploadUrl(scope, receipt, THUMBNAIL_WIDTH)
    : undefined;
  return { filename: kept.filename, size: kept.size, thumbnail };
}

/** A file that is chosen while “Remove” is ticked takes the old one's place. */
function isEmptied(entries: Entries, { name }: Control): boolean {
  const { length } = entryList(entries, name);
  return length === 0 || (length === 1 && entry(entries, `${name}.remove`) !== '');
}

interface FileFieldProps extends FieldProps {
  readonly entries: Entries;
  readonly control: Control;
  readonly shown: ShownFile | undefined;
  readonly accept: readonly string[];
}

function FileField({ entries, control, shown, accept, ...props }: FileFieldProps): VNode {
  const { name, call } = control;
  return (
    <Enhanced by="file" options={{ shown }}>
      <FormField {...props}>
        <input type="hidden" name={name} value={entry(entries, name)} />
        {shown && (
          <div class="current-file">
            {shown.thumbnail && <img src={shown.thumbnail} alt="" />}
            <span class="current-file-name">{shown.filename}</span>
            {!props.required && (
              <label class="option">
                <input type="checkbox" name={`${name}.remove`} checked={isEmptied(entries, control)} />
                {call.t('Remove')}
              </label>
            )}
          </div>
        )}
        <input
          {...controlAttributes(props)}
          required={props.required && !shown}
          type="file"
          accept={accept.join(',') || undefined}
        />
      </FormField>
    </Enhanced>
  );
}
