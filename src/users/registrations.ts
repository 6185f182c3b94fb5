import { jobPoint } from '../jobs/outbox.ts';
import { type Registration, register } from '../kernel/registry.ts';
import { mailJob } from '../mail/send-mail.ts';
import { mailSettings } from '../mail/settings.ts';
import { subscriberPoint } from '../site/events.ts';
import { settingPoint } from '../site/settings.ts';
import { followEmail } from './email-login.ts';
import { userUpdated } from './events.ts';
import { listingSettings } from './listing-settings.ts';
import { resetMailJob } from './reset-mail.ts';
import { userSettings } from './settings.ts';

/** What accounts and their mail add to every site. */
export const accountRegistrations: readonly Registration[] = [
  ...register(settingPoint, [...mailSettings, ...userSettings, ...listingSettings]),
  ...register(jobPoint, [mailJob, resetMailJob]),
  ...register(subscriberPoint, [{ name: 'pleach.email-login', event: userUpdated, handle: followEmail }]),
];
