import { REFERENCE } from '../content/links.ts';
import type { ExportDirectory } from './export-directory.ts';
import {
  CLOSED_COMMENTS,
  type CommentData,
  Discussions,
  HELD_COMMENTS,
  PortletPlaces,
  Relations,
} from './export-shapes.ts';
import type { ImportReport } from './report.ts';
import type { ListedItem, Survey } from './survey.ts';

/** The UIDs that an item points at, by the name of the relation. */
export type Targets = ReadonlyMap<string, readonly string[]>;

export interface Conversation {
  readonly comments: readonly CommentData[];
  /** False where the export says that the item hides it. */
  readonly isOpen: boolean;
}

/** What the side files say about single items. */
export interface SideFacts {
  readonly relations: ReadonlyMap<ListedItem, Targets>;
  readonly conversations: ReadonlyMap<ListedItem, Conversation>;
  readonly portlets: ReadonlyMap<ListedItem, PortletPlaces[number]>;
}

const NO_ITEM = 'Its item is not in the export.';

/** It also tells the survey which fields these facts need. */
export async function readSideFacts(
  directory: ExportDirectory,
  survey: Survey,
  report: ImportReport,
): Promise<SideFacts> {
  return {
    relations: relationsIn((await directory.json('relations.json', Relations)) ?? [], survey, report),
    conversations: conversationsIn(
      (await directory.json('discussions.json', Discussions)) ?? {},
      survey,
      report,
    ),
    portlets: portletsIn((await directory.json('portlets.json', PortletPlaces)) ?? [], survey, report),
  };
}

/** Links in text are left out, since they are derived from the text again. */
function relationsIn(relations: Relations, survey: Survey, report: ImportReport): SideFacts['relations'] {
  const bySource = new Map<ListedItem, Map<string, string[]>>();
  for (const { from_uuid: from, from_attribute: name, to_uuid: to } of relations) {
    if (name === REFERENCE) continue;
    const [source, target] = [survey.byKey.get(from), survey.byKey.get(to)];
    if (!source || !target) {
      report.skip(`relation ${name} from ${from} to ${to}`, 'One of its ends is not in the export.');
      continue;
    }
    const targets = bySource.get(source) ?? new Map<string, string[]>();
    const uids = targets.get(name) ?? [];
    uids.push(target.uid);
    bySource.set(source, targets.set(name, uids));
    survey.types.get(source.type)?.noteField(name, 'relation');
  }
  return bySource;
}

function conversationsIn(
  discussions: Discussions,
  survey: Survey,
  report: ImportReport,
): SideFacts['conversations'] {
  const byItem = new Map<ListedItem, Conversation>();
  for (const [key, conversation] of Object.entries(discussions)) {
    const comments = [...conversation.items, ...conversation[HELD_COMMENTS]];
    if (comments.length === 0) continue;
    const item = survey.byKey.get(key);
    if (!item) {
      report.skip(`conversation ${key}`, NO_ITEM);
      continue;
    }
    const isOpen = !conversation[CLOSED_COMMENTS];
    byItem.set(item, { comments, isOpen });
    if (isOpen) survey.types.get(item.type)?.noteField('allow_discussion', 'flag');
  }
  return byItem;
}

function portletsIn(places: PortletPlaces, survey: Survey, report: ImportReport): SideFacts['portlets'] {
  const byItem = new Map<ListedItem, PortletPlaces[number]>();
  for (const place of places) {
    const item = survey.byKey.get(place.UID);
    if (item) byItem.set(item, place);
    else report.skip(`portlets of ${place.UID}`, NO_ITEM);
  }
  return byItem;
}
