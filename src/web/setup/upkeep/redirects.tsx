import { addAlias, aliasesOf, removeAlias } from '../../../content/aliases.ts';
import { importAliases, shownPath } from '../../../content/aliases-csv.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call } from '../../../http/route.ts';
import { uploadedFile } from '../../../http/uploaded-file.ts';
import type { Registration } from '../../../kernel/registry.ts';
import { msg } from '../../../kernel/translator.ts';
import { field } from '../../../schema/field-builders.ts';
import { urlOf } from '../../../site/address.ts';
import { entry, readEntries } from '../../forms/entries.ts';
import { formViews, type SimpleForm } from '../../forms/simple-form.tsx';
import { seeOther } from '../../messages.ts';
import { textOf } from '../../page.ts';
import { When } from '../../parts/dates.tsx';
import { Pager } from '../../parts/pager.tsx';
import { Act, actAndReturn, CsvUpload, Filter, filterText, pageWanted, Table } from '../parts.tsx';
import { registerSetupPage, type SetupPage, sendSetup, setupUrl } from '../setup-page.tsx';

const PAGE: SetupPage = {
  name: 'redirection-controlpanel',
  title: msg('Redirects'),
  description: msg('Old and short addresses, and where they lead.'),
  group: 'Content',
  icon: 'signpost',
  permission: 'Manage Portal Aliases',
};

export const redirectPages: readonly Registration[] = registerSetupPage(PAGE, [
  { method: 'GET', handle: list },
  { method: 'POST', handle: remove },
  { method: 'POST', name: 'import-redirects', handle: importCsv },
  ...formViews({ name: 'new-redirect', permission: PAGE.permission }, addForm),
]);

const FIELDS = {
  path: field.textLine({
    title: msg('Address'),
    description: msg('From the site, such as /offers.'),
    required: true,
  }),
  target: field.relation({ title: msg('Leads to'), required: true }),
};

async function list(call: Call): Promise<Reply> {
  const { scope, context, request, t } = call;
  const page = pageWanted(call);
  const { aliases, total } = await aliasesOf(
    scope,
    context.item,
    { containing: filterText(request) || undefined },
    page,
  );
  const rows = aliases.map(({ path, target, created }) => ({
    key: path,
    cells: [
      shownPath(scope, path),
      <a key="target" href={urlOf(scope.address, target)}>
        {shownPath(scope, target)}
      </a>,
      <When key="created" call={call} start={created} />,
      <Act key="remove" url={request.url} entries={{ path: shownPath(scope, path) }}>
        {t('Remove')}
      </Act>,
    ],
  }));
  return sendSetup(call, PAGE, {
    actions: (
      <a class="button" href={setupUrl(call, 'new-redirect')}>
        {t('Add a redirect')}
      </a>
    ),
    content: (
      <>
        <Filter call={call} label={t('Part of the address')} />
        <Table
          label={t('Redirects')}
          headings={[t('Address'), t('Leads to'), t('Since'), '']}
          rows={rows}
          empty={t('Moving or renaming an item leaves a redirect here.')}
        />
        <Pager call={call} parameter="b_start" {...page} total={total} />
        <CsvUpload
          call={call}
          url={setupUrl(call, 'import-redirects')}
          hint={t('With the columns “old path” and “new path”.')}
        />
      </>
    ),
  });
}

function addForm(call: Call): SimpleForm {
  const { scope, context, t } = call;
  const title = t('Add a redirect');
  return {
    title,
    fields: FIELDS,
    button: t('Add'),
    frame: (content, status) => sendSetup(call, PAGE, { title, content, status }),
    async act({ path, target }) {
      await addAlias(scope, context.item, { path: textOf(path), target: textOf(target) });
      return seeOther(call, setupUrl(call, PAGE.name), t('Your changes have been saved.'));
    },
  };
}

async function remove(call: Call): Promise<Reply> {
  const path = entry(await readEntries(call), 'path');
  return actAndReturn(call, call.request.url, async () => {
    await removeAlias(call.scope, call.context.item, path);
    return call.t('The redirect from {path} has been removed.', { path });
  });
}

function importCsv(call: Call): Promise<Reply> {
  return actAndReturn(call, setupUrl(call, PAGE.name), async () => {
    const { name, bytes } = await uploadedFile(call.request);
    await importAliases(call.scope, call.context.item, name, bytes);
    return call.t('Your changes have been saved.');
  });
}
