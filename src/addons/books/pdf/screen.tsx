import { type Markup, PleachError, type ViewCall, view } from '../../../index.ts';
import { BookPage } from '../definitions.ts';
import { type Conversion, ownConversion } from './conversion.ts';
import { findRenderer } from './renderer.ts';
import { requestPdf } from './request-pdf.ts';

const SCREEN = { name: 'pdf_view', for: BookPage.id, permission: 'View' } as const;
const REFRESH_SECONDS = '2';

export const pdfScreens = [
  view({
    ...SCREEN,
    async render(call) {
      const { site, request, t } = call;
      if (request.query.has('uid')) {
        const conversion = await ownConversion(call).catch(refusal);
        if (conversion instanceof PleachError) return page(call, offer(call, t('This PDF has expired.')));
        const isBusy = conversion.status === 'pending' || conversion.status === 'running';
        const headers = { 'cache-control': 'no-store', ...(isBusy && { refresh: REFRESH_SECONDS }) };
        return call.framed(page(call, progressOf(call, conversion)), { headers });
      }
      const renderer = await findRenderer(site).catch(refusal);
      return page(call, renderer instanceof PleachError ? <p>{renderer.message}</p> : offer(call));
    },
  }),
  view({
    ...SCREEN,
    method: 'POST',
    render: async (call) => call.seeOther(`${call.context.url}/@@pdf_view?uid=${await requestPdf(call)}`),
  }),
];

function page({ context, t }: ViewCall, body: Markup): Markup {
  return (
    <div class="book-pdf">
      <h1 class="documentFirstHeading">{t('“{title}” as a PDF', { title: context.title })}</h1>
      {body}
    </div>
  );
}

function offer({ context, t }: ViewCall, lead?: string): Markup {
  return (
    <form method="post" action={`${context.url}/@@pdf_view`}>
      <p>
        {lead ??
          t(
            'The PDF is made for you, with all the chapters that you may read. A long book takes a few minutes.',
          )}
      </p>
      <button class="button" type="submit">
        {t('Make the PDF')}
      </button>
    </form>
  );
}

function progressOf(call: ViewCall, { status, message, result }: Conversion): Markup {
  const { context, request, t } = call;
  if (status === 'failed') return offer(call, `${t('The PDF could not be made.')} ${message}`);
  if (!result) {
    return (
      <>
        <p role="status">{t('The PDF is being made. This page will offer it when it is ready.')}</p>
        <progress aria-label={t('Progress')} />
      </>
    );
  }
  const megabytes = new Intl.NumberFormat(t.locale, {
    style: 'unit',
    unit: 'megabyte',
    maximumSignificantDigits: 2,
  });
  return (
    <>
      <p role="status">{t('The PDF is ready, and is kept for an hour.')}</p>
      <a class="button" href={`${context.url}/@@pdfserver-download?uid=${request.query.get('uid')}`} download>
        {t('Download ({size})', { size: megabytes.format(result.file.size / 1e6) })}
      </a>
    </>
  );
}

function refusal(error: unknown): PleachError {
  if (error instanceof PleachError) return error;
  throw error;
}
