import { isObject } from '../../../kernel/json.ts';
import { textToHtml } from '../../../schema/html.ts';
import { outgoingHtml } from '../../../schema/outgoing-html.ts';
import { urlOf } from '../../../site/address.ts';
import { textOf } from '../../page.ts';
import { TextArea } from '../controls.tsx';
import { entry } from '../entries.ts';
import type { Widget } from '../widget.ts';

const HTML = 'text/html';

/** The HTML in a text area, which the editor in client/manage/editor takes over. */
export const richTextWidget: Widget = {
  name: 'richtext',
  fits: ({ kind }) => kind === 'RichText',
  write(value, { name }) {
    const { data, contentType = HTML } = isObject(value) ? value : { data: value };
    return { [name]: [asHtml(outgoingHtml({ data: textOf(data), contentType: textOf(contentType) }))] };
  },
  read(entries, { name }) {
    const typed = entry(entries, name);
    return typed.trim() === '' ? null : { data: asHtml(typed), 'content-type': HTML };
  },
  render(entries, { call, context, name }, props) {
    const typed = entry(entries, name);
    // A draft or a refused form holds what nobody has sanitised yet.
    const html = outgoingHtml({ data: asHtml(typed), contentType: HTML });
    return (
      <div class="rich-text-field" data-context={urlOf(call.scope.address, context.path)}>
        <TextArea {...props} rows={12} value={html} />
      </div>
    );
  },
};

/** Without script, people type paragraphs and no tags. */
function asHtml(typed: string): string {
  return /<\/?[a-z][^<>]*>|&\w+;/i.test(typed) || !/\S\s*\n\s*\n\s*\S/.test(typed)
    ? typed
    : textToHtml(typed);
}
