import type { Addon } from '../../../index.ts';
import { decideView, SHARE, shareView } from './approve.tsx';
import { bookQuestion, REQUEST_ACCESS, requestForm, requestService } from './ask.ts';
import { BookOwner, groupKeeper } from './owner.ts';
import { fallbackJob, requestCleaner } from './requests.ts';

/** Asking to read a book, and approving that. */
export const access = {
  behaviors: [BookOwner],
  permissions: [{ name: REQUEST_ACCESS, roles: ['Authenticated'] }],
  services: [requestService],
  forms: [requestForm],
  views: [shareView, decideView],
  accountQuestions: [bookQuestion],
  subscribers: [groupKeeper, requestCleaner],
  jobs: [fallbackJob],
  actions: [
    {
      category: 'user',
      id: 'request-book-access',
      title: 'Ask to read a book',
      url: 'string:${portal_url}/@@request-book-access',
      permissions: [REQUEST_ACCESS],
    },
    {
      category: 'object_buttons',
      id: 'book-share',
      for: BookOwner.id,
      title: 'Requests to read',
      url: 'string:${object_url}/@@book-share',
      permissions: [SHARE],
    },
  ],
} satisfies Partial<Addon>;
