import { findItems } from '../catalog/search.ts';
import { copyItem } from '../content/copy.ts';
import { deleteItem } from '../content/delete.ts';
import { findReferenced, tryLocate } from '../content/locate.ts';
import { moveItem } from '../content/move.ts';
import { transitionItem } from '../content/transition.ts';
import { versionsOf } from '../history/versions.ts';
import { enqueue, type JobDefinition } from '../jobs/outbox.ts';
import { PleachError } from '../kernel/errors.ts';
import { LIMITS } from '../kernel/limits.ts';
import { typeOf } from '../schema/content-type.ts';
import { quote } from '../schema/fault.ts';
import { field } from '../schema/field-builders.ts';
import type { TermInput } from '../schema/vocabulary.ts';
import { SYSTEM } from '../site/actor.ts';
import { asSystem, openScope, type Scope, transact } from '../site/scope.ts';
import { defineSource } from '../site/vocabularies.ts';
import type { Values } from '../store/item.ts';
import { insertVersion, lastVersionNumber } from '../store/versions.ts';
import { type ActionType, defineAction, type Run } from './definitions.ts';
import { mailAction } from './mail-action.ts';
import { withoutRules } from './run.ts';
import { substitute } from './substitute.ts';

const ON_LIVE_ITEMS = ['item', 'transition'] as const;

/** The source only suggests, since a target can be given by UID or URL too. */
const TARGET = {
  target_folder: {
    ...field.textLine({
      title: 'Target folder',
      description: 'Its path from the site root.',
      required: true,
    }),
    source: defineSource({ terms: containers }),
  },
};

/** The operation that set off the rule still needs its item, so the item goes once that has committed. */
export const deletionJob: JobDefinition<{ uid: string; actor: string | null }> = {
  name: 'pleach.rules.delete',
  run: ({ uid, actor }, { site }) =>
    transact(withoutRules(openScope(site, { ...SYSTEM, id: actor })), async (scope) => {
      if (await tryLocate(scope, { uid })) await deleteItem(scope, { item: { uid } });
    }),
};

export const stockActions: readonly ActionType[] = [
  defineAction({
    name: 'plone.actions.Logger',
    title: 'Logger',
    description: "Writes a line to the server's log",
    fields: {
      targetLogger: field.textLine({ title: 'Logger name', required: true, default: 'Plone' }),
      loggingLevel: field.int({ title: 'Logging level', required: true, default: 20 }),
      message: field.textLine({
        title: 'Message',
        description: '&e stands for the event, &c for the item and &u for the user.',
        required: true,
        default: 'Caught &e at &c by &u',
      }),
    },
    summary: ({ message }) => `Log message ${message}`,
    perform({ targetLogger, loggingLevel, message }, { scope: { site, actor }, context, trigger, user }) {
      const marks: Values = {
        '&e': trigger,
        '&c': context.item.path,
        '&u': user?.id ?? actor.id ?? 'Anonymous',
      };
      const line = message.replace(/&[ecu]/g, (mark) => String(marks[mark]));
      site.instance.log[levelOf(loggingLevel)]({ site: site.name, logger: targetLogger }, line);
    },
  }),
  defineAction({
    name: 'plone.actions.Notify',
    title: 'Notify user',
    description: 'Adds a message to the reply',
    fields: {
      message: field.textLine({ title: 'Message', required: true }),
      message_type: field.choice({
        title: 'Message type',
        choices: ['info', 'warning', 'error'],
        required: true,
        default: 'info',
      }),
    },
    summary: ({ message }) => `Notify with message ${message}`,
    perform: ({ message, message_type }, { scope }) => scope.notices?.push({ message, type: message_type }),
  }),
  defineAction({
    name: 'plone.actions.Copy',
    title: 'Copy to folder',
    description: 'Puts a copy of the item in a folder',
    about: ['item', 'removal', 'transition'],
    fields: TARGET,
    prepare: withTargetPath,
    summary: ({ target_folder }) => `Copy to folder ${target_folder}.`,
    // As its owner, the user could read in the copy what is closed to them in the original.
    perform: ({ target_folder }, { scope, context }) =>
      copyItem(asSystem(scope), { item: context.item, to: target_folder }),
  }),
  defineAction({
    name: 'plone.actions.Move',
    title: 'Move to folder',
    description: 'Moves the item into a folder',
    about: ON_LIVE_ITEMS,
    fields: TARGET,
    prepare: withTargetPath,
    summary: ({ target_folder }) => `Move to folder ${target_folder}`,
    perform: ({ target_folder }, { scope, context }) =>
      moveItem(
        { ...scope, actor: { ...scope.actor, isSystem: true } },
        { item: context.item, to: target_folder },
      ),
  }),
  defineAction({
    name: 'plone.actions.Delete',
    title: 'Delete object',
    description: 'Puts the item in the trash',
    about: ON_LIVE_ITEMS,
    fields: {},
    summary: () => 'Delete object',
    async perform(_values, { scope, context: { item } }) {
      if (item.parentId === null) throw new PleachError('Forbidden', "The site root can't be deleted.");
      await enqueue(scope, deletionJob.name, { uid: item.uid, actor: scope.actor.id });
    },
  }),
  defineAction({
    name: 'plone.actions.Workflow',
    title: 'Transition workflow state',
    description: 'Makes a transition that is open to the user',
    about: ON_LIVE_ITEMS,
    fields: {
      transition: field.choice({
        title: 'Transition',
        vocabulary: 'plone.app.vocabularies.WorkflowTransitions',
        required: true,
      }),
    },
    summary: ({ transition }) => `Execute transition ${transition}`,
    perform: ({ transition }, { scope, context }) =>
      transitionItem(scope, { item: context.item, transition }),
  }),
  mailAction,
  defineAction({
    name: 'plone.actions.Versioning',
    title: 'Version object',
    description: 'Saves a version of the item',
    about: ON_LIVE_ITEMS,
    fields: { comment: field.textLine({ title: 'Comment' }) },
    summary: ({ comment }) => (comment ? `Versioning with comment ${comment}` : 'Versioning'),
    perform: async ({ comment }, run) => saveVersion(run, await substitute(comment ?? '', run)),
  }),
];

/** Python's numbers for levels. */
function levelOf(level: number): 'debug' | 'info' | 'warn' | 'error' {
  if (level >= 40) return 'error';
  if (level >= 30) return 'warn';
  return level >= 20 ? 'info' : 'debug';
}

async function containers(scope: Scope): Promise<TermInput[]> {
  const items = await findItems(scope, { is_folderish: true, sort_on: 'path' }, { size: LIMITS.batchSize });
  return items.map(({ path }) => path);
}

async function withTargetPath({ target_folder }: { target_folder: string }, scope: Scope): Promise<Values> {
  const target = await findReferenced(scope, target_folder);
  if (target && typeOf(scope.site.registry, target).container) return { target_folder: target.path };
  throw new PleachError('BadRequest', `The target ${quote(target_folder)} is not a folder of this site.`);
}

async function saveVersion({ scope, context: { item } }: Run, comment: string): Promise<void> {
  const { db, site, actor } = scope;
  const [initial] = await versionsOf(asSystem(scope), item);
  if (!initial) throw new PleachError('BadRequest', `${item.path} keeps no versions.`);

  const { values } = item;
  const last = await lastVersionNumber(db, item.id);
  if (last === undefined) await insertVersion(db, item.id, { ...initial, values });
  const number = (last ?? 0) + 1;
  await insertVersion(db, item.id, { number, actor: actor.id, time: site.instance.now(), comment, values });
}
