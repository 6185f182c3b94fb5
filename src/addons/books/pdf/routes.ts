import { type Content, PleachError, Reply, type Site, service, view } from '../../../index.ts';
import { BookPage } from '../definitions.ts';
import { sectionsBelow } from '../outline.ts';
import { ownConversion, type Result } from './conversion.ts';
import { requestPdf } from './request-pdf.ts';

export const convertService = service({
  name: '@pdfserver-convert',
  for: BookPage.id,
  method: 'POST',
  permission: 'View',
  handle: async (call) => ({ uid: await requestPdf(call), status: 'pending' }),
});

export const statusService = service({
  name: '@pdfserver-status',
  for: BookPage.id,
  method: 'GET',
  permission: 'View',
  async handle(call) {
    const { status, message } = await ownConversion(call);
    const uid = call.request.query.get('uid');
    return Reply.json({ uid, status, message }, { headers: { 'cache-control': 'no-store' } });
  },
});

export const downloadView = view({
  name: 'pdfserver-download',
  for: BookPage.id,
  permission: 'View',
  async render(call) {
    const { result, status, message, address } = await ownConversion(call);
    if (!result)
      throw new PleachError('Conflict', message ?? `The PDF isn't ready. Its status is '${status}'.`);
    if (await mayStillRead(call.site.at(address), call.context, result)) return call.sendFile(result.file);
    throw new PleachError(
      'Forbidden',
      call.t('This PDF holds something that you can no longer read. Ask for a new one.'),
    );
  },
});

async function mayStillRead(site: Site, context: Content, { items, resources }: Result): Promise<boolean> {
  const open = new Set([context, ...(await sectionsBelow(site, context))].map(({ uid }) => uid));
  if (!items.every((uid) => open.has(uid))) return false;

  for (const url of resources) {
    const response = await site.fetch(url);
    await response?.body?.cancel();
    if (!response?.ok) return false;
  }
  return true;
}
