import { job, PleachError } from '../../../index.ts';
import { conversions, keepConversion } from './conversion.ts';
import { PDF_LIMITS } from './limits.ts';

export const pdfJob = job<{ uid: string }>({
  name: 'pleach.books.pdf',
  // A fault ends the conversion. Only a worker that has died is worth another try.
  attempts: 2,
  async run({ uid }, site) {
    const conversion = await site.store(conversions).get(uid);
    if (!conversion || conversion.status === 'completed' || conversion.status === 'failed') return;
    await keepConversion(site, uid, { ...conversion, status: 'running' });

    const signal = AbortSignal.timeout(PDF_LIMITS.workMs);
    try {
      const { makePdf } = await import('./make-pdf.ts');
      const result = await makePdf(site, conversion, signal);
      await keepConversion(site, uid, { ...conversion, status: 'completed', result });
    } catch (error) {
      site.log('warn', 'A PDF could not be made', { err: error, item: conversion.item });
      await keepConversion(site, uid, { ...conversion, status: 'failed', message: reasonFor(error, signal) });
    }
  },
});

/** What a renderer says may name the server's paths and hosts, and so goes only to the log. */
function reasonFor(error: unknown, signal: AbortSignal): string {
  if (signal.aborted) return `The PDF took more than ${PDF_LIMITS.workMs / 60_000} minutes.`;
  return error instanceof PleachError ? error.message : "The PDF renderer failed. The server's log says why.";
}
