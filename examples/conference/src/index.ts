import { defineAddon } from 'pleach';
import { issueTicket, onAcceptance } from './acceptance.ts';
import { schedule } from './schedule.ts';
import { rooms, Talk } from './talk.ts';

export default defineAddon({
  name: 'conference',
  title: 'Talks and their schedule',
  types: [Talk],
  settings: [rooms],
  vocabularies: [{ name: 'conference.Rooms', terms: ({ site }) => site.settings.get(rooms) }],
  indexes: [{ name: 'room', kind: 'field' }],
  services: [schedule],
  subscribers: [onAcceptance],
  jobs: [issueTicket],
});
