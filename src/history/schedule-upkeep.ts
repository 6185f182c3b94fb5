import { type ItemEvent, itemRestored, itemTransitioned } from '../content/events.ts';
import type { Subscriber } from '../site/events.ts';
import { allSchedules, schedulesWithin, writeSchedule } from '../store/schedules.ts';
import { userDeleted } from '../users/events.ts';
import type { User } from '../users/principal.ts';
import { SCHEDULER_IS_GONE } from './schedule.ts';

/** A schedule was made for the state that the item was in. */
const afterTransition: Subscriber<ItemEvent> = {
  name: 'pleach.schedule item transitioned',
  event: itemTransitioned,
  handle: ({ item }, { db }) => writeSchedule(db, item.id, undefined),
};

/** A job that finds no item ends, so its schedule would seem to wait for ever. */
const afterRestore: Subscriber<ItemEvent> = {
  name: 'pleach.schedule item restored',
  event: itemRestored,
  async handle({ item }, { db, site }) {
    for (const { itemId, schedule } of await schedulesWithin(db, site.id, item.path)) {
      if (schedule.at > site.instance.now() || schedule.failure) continue;
      await writeSchedule(db, itemId, { ...schedule, failure: 'The item was in the trash at that time.' });
    }
  },
};

/** The job must not act as the next user with the same id. */
const afterUserDeleted: Subscriber<{ user: User }> = {
  name: 'pleach.schedule user deleted',
  event: userDeleted,
  async handle({ user }, { db, site }) {
    for (const { itemId, schedule } of await allSchedules(db, site.id)) {
      if (schedule.actor !== user.id || schedule.failure) continue;
      await writeSchedule(db, itemId, { ...schedule, failure: SCHEDULER_IS_GONE });
    }
  },
};

export const scheduleUpkeep: readonly Subscriber[] = [afterTransition, afterRestore, afterUserDeleted];
