import { buffer } from 'node:stream/consumers';
import { msg } from '../../kernel/translator.ts';
import { Fault } from '../../schema/fault.ts';
import { readSetting, type Setting } from '../../site/settings.ts';
import { formatImageRecord, MOST_IMAGE_BYTES } from '../../theme/image-record.ts';
import { faviconUrl, logoUrl } from '../../theme/look.ts';
import { siteFavicon, siteLogo } from '../../theme/settings.ts';
import { entry } from '../forms/entries.ts';
import { controlAttributes, FormField } from '../forms/field.tsx';
import { keptUpload } from '../forms/kept-upload.ts';
import type { Widget } from '../forms/widget.ts';

const TOO_LARGE = msg('The image is larger than 1 MB.');

/** An upload for the logo and the favicon, which are stored as text. */
export const imageRecordWidget: Widget = {
  name: 'image-record',
  write: (_value, { name }) => ({ [name]: [''] }),

  async read(entries, { call: { scope }, name }) {
    const file = keptUpload(scope, entry(entries, name));
    if (!file) return entry(entries, `${name}.remove`) ? null : readSetting(scope.site, settingOf(name));
    if (file.size > MOST_IMAGE_BYTES) throw new Fault('ConstraintNotSatisfied', { reason: TOO_LARGE });
    return formatImageRecord(file.filename, await buffer(await scope.site.instance.blobs.read(file.blob)));
  },

  render(entries, { call: { scope, t }, name }, props) {
    const setting = settingOf(name);
    return (
      <FormField {...props}>
        <input type="file" accept="image/*" {...controlAttributes(props)} required={false} />
        {readSetting(scope.site, setting) && (
          <div class="image-record">
            <img src={setting === siteLogo ? logoUrl(scope) : faviconUrl(scope)} alt={props.label} />
            <label class="option">
              <input
                type="checkbox"
                name={`${name}.remove`}
                checked={entry(entries, `${name}.remove`) !== ''}
              />
              {t('Remove this image')}
            </label>
          </div>
        )}
      </FormField>
    );
  },
};

function settingOf(name: string): Setting<string | null> {
  return name.endsWith('logo') ? siteLogo : siteFavicon;
}
