import { isObject, toList } from '../../../kernel/json.ts';
import { TextArea } from '../controls.tsx';
import { entry } from '../entries.ts';
import type { Widget } from '../widget.ts';
import { Enhanced } from './enhanced.tsx';
import { formatQueryLines, parseQueryLines } from './query-lines.ts';

export const queryWidget: Widget = {
  name: 'querystring',
  write: (value, { name }) => ({ [name]: [formatQueryLines(toList(value).filter(isObject))] }),
  read: (entries, { name }) => parseQueryLines(entry(entries, name)),
  render: (entries, { name }, props) => (
    <Enhanced by="query">
      <TextArea {...props} value={entry(entries, name)} placeholder={'portal_type selection.any ["Event"]'} />
    </Enhanced>
  ),
};
