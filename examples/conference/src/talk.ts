import { defineSetting, defineType, field } from 'pleach';

export const rooms = defineSetting('conference.rooms', field.list(field.textLine(), { title: 'Rooms' }), [
  'Hall',
]);

const REVIEW = 'Review portal content';

export const Talk = defineType({
  id: 'Talk',
  behaviors: ['plone.basic', 'plone.namefromtitle', 'plone.ownership'],
  fields: {
    speaker: field.textLine({ title: 'Speaker', required: true, searchable: true }),
    level: field.choice({ title: 'Level', choices: ['beginner', 'advanced'] }),
    minutes: field.int({ title: 'Minutes', min: 5, default: 30 }),
    room: field.choice({ title: 'Room', vocabulary: 'conference.Rooms', writePermission: REVIEW }),
    start: field.datetime({ title: 'Starts', writePermission: REVIEW }),
    notes: field.text({ title: "Reviewers' notes", readPermission: REVIEW, writePermission: REVIEW }),
  },
  invariants: [({ start, room }) => (start && !room ? 'A talk with a time needs a room.' : undefined)],
});
