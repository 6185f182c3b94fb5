import type { Reply } from '../../http/reply.ts';
import type { Call } from '../../http/route.ts';
import type { Registration } from '../../kernel/registry.ts';
import { type ControlPanel, panelEntries, savePanel } from '../../setup/control-panels.ts';
import { readSetting, timeZone } from '../../site/settings.ts';
import { FormControls } from '../forms/controls.tsx';
import { readEntries } from '../forms/entries.ts';
import {
  entriesFor,
  FormProblems,
  type FormState,
  problemsOf,
  readForm,
  renderFields,
  type SchemaForm,
} from '../forms/schema-form.tsx';
import { seeOther } from '../messages.ts';
import { Markup } from '../parts/markup.tsx';
import { renderViewlets } from '../viewlets.ts';
import { registerSetupPage, type SetupPage, sendSetup, setupUrl } from './setup-page.tsx';

/** A panel's form, at Plone's address. The viewlets of `pleach.controlpanel.` and its id follow the form. */
export function registerPanelPage(panel: ControlPanel): Registration[] {
  return registerSetupPage(pageOf(panel), [
    { method: 'GET', handle: (call) => open(call, panel) },
    { method: 'POST', handle: (call) => save(call, panel) },
  ]);
}

function pageOf(panel: ControlPanel): SetupPage {
  return { ...panel, name: `${panel.id.replaceAll('-', '')}-controlpanel` };
}

async function open(call: Call, panel: ControlPanel): Promise<Reply> {
  const values = Object.fromEntries(
    panelEntries(call.scope.site, panel).map(({ key, value }) => [key, value]),
  );
  return show(call, panel, { entries: await entriesFor(formOf(call, panel), values) });
}

async function save(call: Call, panel: ControlPanel): Promise<Reply> {
  const entries = await readEntries(call);
  try {
    await savePanel(call.scope, panel, await readForm(formOf(call, panel), entries));
    return seeOther(call, setupUrl(call, pageOf(panel).name), call.t('Your changes have been saved.'));
  } catch (error) {
    return show(call, panel, { entries, problems: problemsOf(error) });
  }
}

function formOf(call: Call, panel: ControlPanel): SchemaForm {
  const { site } = call.scope;
  const fields = panelEntries(site, panel).map(({ key, field }) => [key, field] as const);
  return {
    call,
    context: call.context.item,
    zone: readSetting(site, timeZone),
    sections: [{ id: 'default', title: '', fields }],
  };
}

async function show(call: Call, panel: ControlPanel, state: FormState): Promise<Reply> {
  const page = pageOf(panel);
  const form = formOf(call, panel);
  const screen = { title: call.t(panel.title), template: page.name };
  return sendSetup(call, page, {
    status: state.problems ? 400 : 200,
    content: (
      <>
        <FormProblems form={form} state={state} />
        <form
          id="form"
          class="form"
          method="post"
          action={setupUrl(call, page.name)}
          enctype="multipart/form-data"
          novalidate
        >
          {await renderFields(form, form.sections[0]?.fields ?? [], state)}
          <FormControls>
            <button type="submit" class="button">
              {call.t('Save')}
            </button>
          </FormControls>
        </form>
        <Markup html={await renderViewlets({ ...call, screen }, `pleach.controlpanel.${panel.id}`)} />
      </>
    ),
  });
}
