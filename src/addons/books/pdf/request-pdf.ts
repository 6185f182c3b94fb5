import { randomUUID } from 'node:crypto';
import { PleachError, type ServiceCall } from '../../../index.ts';
import { keepConversion } from './conversion.ts';
import { pdfJob } from './job.ts';
import { PDF_LIMITS } from './limits.ts';
import { findRenderer } from './renderer.ts';

/** Gives the id of the new conversion. */
export async function requestPdf(call: ServiceCall): Promise<string> {
  const { site, context } = call;
  await findRenderer(site);
  await countRequest(call);

  const uid = randomUUID();
  await keepConversion(site, uid, {
    item: context.uid,
    requester: site.userId,
    address: site.address,
    status: 'pending',
  });
  await site.jobs.enqueue(pdfJob, { uid });
  return uid;
}

async function countRequest({ site, request }: ServiceCall): Promise<void> {
  const limits =
    site.userId === null
      ? [
          { key: `pdf visitor ${request.client}`, allowance: PDF_LIMITS.requestsPerVisitor },
          { key: 'pdf visitors', allowance: PDF_LIMITS.requestsOfAllVisitors },
        ]
      : [{ key: `pdf user ${site.userId}`, allowance: PDF_LIMITS.requestsPerUser }];
  for (const limit of limits) {
    const { isAllowed, resetsInMs } = await site.limit({ ...limit, windowMs: PDF_LIMITS.requestWindowMs });
    if (isAllowed) continue;
    const minutes = Math.ceil(resetsInMs / 60_000);
    throw new PleachError(
      'TooManyRequests',
      `Too many PDFs have been asked for. Try again in ${minutes} min.`,
    );
  }
}
