import type { Call } from '../../../http/route.ts';
import { ValidationError } from '../../../kernel/errors.ts';
import { msg } from '../../../kernel/translator.ts';
import { field } from '../../../schema/field-builders.ts';
import { saveSource, sourceOf } from '../../../setup/type-source.ts';
import { problemsOf } from '../../forms/schema-form.tsx';
import type { SimpleForm } from '../../forms/simple-form.tsx';
import { seeOther } from '../../messages.ts';
import { textOf } from '../../page.ts';
import { setupForm } from '../editor-parts.tsx';
import { TYPES, TypeTabs, typeIn } from './page.tsx';

const XML = field.sourceText({
  title: msg('The fields as supermodel XML'),
  description: msg('Those of behaviors are not in it. No change here alters what items have stored.'),
  required: true,
});

export function sourceForm(call: Call): SimpleForm {
  const { scope, request, t } = call;
  const type = typeIn(call);
  return setupForm(call, TYPES, {
    title: t(type.title),
    above: <TypeTabs call={call} current="type-source" />,
    fields: { model_source: XML },
    values: { model_source: sourceOf(type) },
    button: t('Save'),
    async act({ model_source }) {
      try {
        const remarks = await saveSource(scope, type.id, textOf(model_source));
        const text = [t('Your changes have been saved.'), ...remarks.slice(0, 5)].join(' ');
        return seeOther(call, request.url, remarks.length > 0 ? { kind: 'warning', text } : text);
      } catch (error) {
        throw new ValidationError(
          problemsOf(error).map((problem) => ({ ...problem, field: 'model_source' })),
        );
      }
    },
  });
}
