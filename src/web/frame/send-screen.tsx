import { Reply } from '../../http/reply.ts';
import type { Call } from '../../http/route.ts';
import { toHtml } from '../contained.tsx';
import { messageSeen, waitingMessage } from '../messages.ts';
import type { Screen } from '../screen.ts';
import { Document } from './document.tsx';
import { type PageParts, renderParts } from './parts.tsx';
import { policyFor } from './policy.ts';

/** A whole page, with the parts that it was made of, for those who want only some. */
export class ScreenReply extends Reply {
  readonly parts: PageParts;

  constructor(call: Call, parts: PageParts, status: number | undefined) {
    super(`<!doctype html>${toHtml(<Document call={call} parts={parts} />)}`, {
      status,
      headers: {
        'content-type': 'text/html; charset=utf-8',
        'content-security-policy': policyFor(call),
        'referrer-policy': 'strict-origin-when-cross-origin',
        vary: 'Accept, Accept-Language, Cookie',
        ...(waitingMessage(call) && { 'set-cookie': messageSeen(call), 'cache-control': 'no-store' }),
      },
    });
    this.parts = parts;
  }
}

/** The actor need not be allowed to view the context: the frame then shows nothing of it. */
export async function sendScreen(call: Call, screen: Screen): Promise<Reply> {
  return new ScreenReply(call, await renderParts(call, screen), screen.status);
}
