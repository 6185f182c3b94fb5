import { ACCESS_CONTENTS, MODIFY, VIEW } from '../security/permissions.ts';
import { defineWorkflow, type State, type Transition, type Workflow } from '../workflow/definition.ts';

const REQUEST = 'Request review';
const REVIEW = 'Review portal content';

const EVERYONE = ['Anonymous'];
const ADMINISTRATORS = ['Manager', 'Site Administrator'];
const REVIEWERS = [...ADMINISTRATORS, 'Reviewer'];
const EDITORS = [...ADMINISTRATORS, 'Editor', 'Owner'];
const INSIDERS = [...EDITORS, 'Contributor', 'Reader'];
const MEMBERS = [...INSIDERS, 'Member'];

function state(title: string, who: { view: string[]; edit: string[] }, transitions: string[]): State {
  const view = { roles: who.view, acquire: false };
  const edit = { roles: who.edit, acquire: false };
  return { title, transitions, permissions: { [ACCESS_CONTENTS]: view, [MODIFY]: edit, [VIEW]: view } };
}

function transition(title: string, to: string, permission: string): Transition {
  return { title, to, guard: { permissions: [permission] } };
}

const privately = (transitions: string[]): State =>
  state('Private', { view: INSIDERS, edit: EDITORS }, transitions);
const hide = transition('Make private', 'private', MODIFY);
const show = transition('Promote to Draft', 'visible', MODIFY);
const showInternally = transition('Show internally', 'internal', MODIFY);
const submit = transition('Submit for publication', 'pending', REQUEST);
const publish = transition('Publish', 'published', REVIEW);
const backTo = (to: string): Record<string, Transition> => ({
  reject: transition('Send back', to, REVIEW),
  retract: transition('Retract', to, REQUEST),
});
const worklists = {
  reviewer_queue: { title: 'Pending', states: ['pending'], guard: { permissions: [REVIEW] } },
};

export const workflows: readonly Workflow[] = [
  defineWorkflow({
    id: 'simple_publication_workflow',
    title: 'Simple Publication Workflow',
    description: 'Items start private. Authors submit them, and reviewers publish them to everyone.',
    initial: 'private',
    states: {
      private: privately(['publish', 'submit']),
      pending: state('Pending review', { view: [...INSIDERS, 'Reviewer'], edit: REVIEWERS }, [
        'publish',
        'reject',
        'retract',
      ]),
      published: state('Published', { view: EVERYONE, edit: EDITORS }, ['retract', 'reject']),
    },
    transitions: { submit, publish, ...backTo('private') },
    worklists,
  }),
  defineWorkflow({
    id: 'plone_workflow',
    title: 'Community Workflow',
    description:
      'Items start as drafts that everyone can read. Reviewers publish them, which also freezes them.',
    initial: 'visible',
    states: {
      private: privately(['show']),
      visible: state('Public draft', { view: EVERYONE, edit: EDITORS }, ['hide', 'publish', 'submit']),
      pending: state('Pending review', { view: EVERYONE, edit: REVIEWERS }, [
        'hide',
        'publish',
        'reject',
        'retract',
      ]),
      published: state('Published', { view: EVERYONE, edit: ADMINISTRATORS }, ['reject', 'retract']),
    },
    transitions: { hide, show, submit, publish, ...backTo('visible') },
    worklists,
  }),
  defineWorkflow({
    id: 'folder_workflow',
    title: 'Community Workflow for Folders',
    description: 'The community workflow without review: whoever may edit may publish.',
    initial: 'visible',
    states: {
      private: privately(['publish', 'show']),
      visible: state('Public draft', { view: EVERYONE, edit: EDITORS }, ['hide', 'publish']),
      published: state('Published', { view: EVERYONE, edit: EDITORS }, ['hide', 'retract']),
    },
    transitions: {
      hide,
      show,
      publish: transition('Publish', 'published', MODIFY),
      retract: transition('Retract', 'visible', MODIFY),
    },
  }),
  defineWorkflow({
    id: 'intranet_workflow',
    title: 'Intranet/Extranet Workflow',
    description: 'Items start open to members. Reviewers publish them to members, or to everyone.',
    initial: 'internal',
    states: {
      private: privately(['show_internally']),
      internal: state('Internal draft', { view: MEMBERS, edit: EDITORS }, [
        'hide',
        'publish_internally',
        'submit',
      ]),
      pending: state('Pending review', { view: [...MEMBERS, 'Reviewer'], edit: REVIEWERS }, [
        'publish_internally',
        'publish_externally',
        'reject',
        'retract',
      ]),
      internally_published: state('Internally published', { view: MEMBERS, edit: ADMINISTRATORS }, [
        'reject',
        'retract',
        'publish_externally',
      ]),
      external: state('Externally visible', { view: EVERYONE, edit: ADMINISTRATORS }, ['retract']),
    },
    transitions: {
      hide,
      submit,
      show_internally: showInternally,
      publish_internally: transition('Publish internally', 'internally_published', REVIEW),
      publish_externally: transition('Publish externally', 'external', REVIEW),
      ...backTo('internal'),
    },
    worklists,
  }),
  defineWorkflow({
    id: 'intranet_folder_workflow',
    title: 'Intranet Workflow for Folders',
    description: 'Folders are open to members, or private.',
    initial: 'internal',
    states: {
      private: privately(['show_internally']),
      internal: state('Internal draft', { view: MEMBERS, edit: EDITORS }, ['hide']),
    },
    transitions: { hide, show_internally: showInternally },
  }),
  defineWorkflow({
    id: 'one_state_workflow',
    title: 'Single State Workflow',
    description: 'Everything is published at once.',
    initial: 'published',
    states: { published: state('Published', { view: EVERYONE, edit: EDITORS }, []) },
    transitions: {},
  }),
];
