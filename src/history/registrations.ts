import { jobPoint } from '../jobs/outbox.ts';
import { type Registration, register } from '../kernel/registry.ts';
import { subscriberPoint } from '../site/events.ts';
import { auditors } from './audit.ts';
import { scheduledTransitionJob } from './schedule.ts';
import { scheduleUpkeep } from './schedule-upkeep.ts';
import { versionKeeper } from './versions.ts';

/** These come before any add-on's subscribers, so the log has each action ahead of what it sets off. */
export const historyRegistrations: readonly Registration[] = [
  ...register(subscriberPoint, [...auditors, versionKeeper, ...scheduleUpkeep]),
  ...register(jobPoint, [scheduledTransitionJob]),
];
