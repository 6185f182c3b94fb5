import type { ComponentChildren } from 'preact';
import { fieldEnvironment } from '../../content/field-environment.ts';
import type { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { ValidationError } from '../../kernel/errors.ts';
import type { Fields } from '../../schema/field.ts';
import { missingValues, parseValues } from '../../schema/parse-values.ts';
import { readSetting, timeZone } from '../../site/settings.ts';
import type { Values } from '../../store/item.ts';
import { sendScreen } from '../frame/send-screen.tsx';
import { FirstHeading } from '../parts/heading.tsx';
import { FormControls } from './controls.tsx';
import { readEntries } from './entries.ts';
import {
  entriesFor,
  FormProblems,
  type FormState,
  problemsOf,
  readForm,
  renderFields,
  type SchemaForm,
} from './schema-form.tsx';

/** A page with some fields and one button. Its own text has been translated, and its fields' is later. */
export interface SimpleForm {
  readonly title: string;
  readonly lead?: string;
  readonly fields: Fields;
  readonly values?: Values;
  readonly button: string;
  /** Beside the button. */
  readonly aside?: ComponentChildren;
  /** Puts the form on a screen of its own making, in place of the plain one. */
  frame?(form: ComponentChildren, status: number): Promise<Reply>;
  /** Gets valid values. Where it refuses, the form comes back with the reason. */
  act(values: Values): Promise<Reply>;
}

type Describe = (call: Call) => SimpleForm | Promise<SimpleForm>;

export function formViews(route: Omit<Route, 'method' | 'handle'>, describe: Describe): Route[] {
  const open = async (call: Call): Promise<Reply> => {
    const form = await describe(call);
    return show(call, route.name, form, {
      entries: await entriesFor(schemaFormOf(call, form), form.values ?? {}),
    });
  };
  const send = async (call: Call): Promise<Reply> => {
    const form = await describe(call);
    const entries = await readEntries(call);
    try {
      return await form.act(
        await validated(call, form, await readForm(schemaFormOf(call, form), entries, { all: true })),
      );
    } catch (error) {
      return show(call, route.name, form, { entries, problems: problemsOf(error) });
    }
  };
  return [
    { ...route, method: 'GET', handle: open },
    { ...route, method: 'POST', handle: send },
  ];
}

function schemaFormOf(call: Call, { fields }: SimpleForm): SchemaForm {
  const sections = [{ id: 'default', title: '', fields: Object.entries(fields) }];
  return { call, context: call.context.item, zone: readSetting(call.scope.site, timeZone), sections };
}

async function validated({ scope, context }: Call, { fields }: SimpleForm, input: Values): Promise<Values> {
  const { changes, problems } = await parseValues(fields, input, fieldEnvironment(scope, context.item));
  problems.push(...missingValues(fields, changes, problems));
  if (problems.length > 0) throw new ValidationError(problems);
  return changes;
}

async function show(call: Call, template: string, form: SimpleForm, state: FormState): Promise<Reply> {
  const { url, queryString } = call.request;
  const schemaForm = schemaFormOf(call, form);
  const status = state.problems ? 400 : 200;
  const body = (
    <>
      <FormProblems form={schemaForm} state={state} />
      <form
        id="form"
        class="form"
        method="post"
        action={queryString ? `${url}?${queryString}` : url}
        enctype="multipart/form-data"
      >
        {await renderFields(schemaForm, Object.entries(form.fields), state)}
        <FormControls>
          <button type="submit" class="button">
            {form.button}
          </button>
          {form.aside}
        </FormControls>
      </form>
    </>
  );
  if (form.frame) return form.frame(body, status);

  const content = (
    <div class="single-form">
      <FirstHeading>{form.title}</FirstHeading>
      {form.lead && <p class="form-lead">{form.lead}</p>}
      {body}
    </div>
  );
  return sendScreen(call, { title: form.title, template, purpose: 'task', status, content });
}
