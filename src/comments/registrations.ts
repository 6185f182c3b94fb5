import { type Registration, register } from '../kernel/registry.ts';
import { subscriberPoint } from '../site/events.ts';
import { settingPoint } from '../site/settings.ts';
import { commentNotifiers } from './notify.ts';
import { commentSettings } from './settings.ts';
import { commentDisowner } from './write.ts';

export const commentRegistrations: readonly Registration[] = [
  ...register(settingPoint, commentSettings),
  ...register(subscriberPoint, [commentDisowner, ...commentNotifiers]),
];
