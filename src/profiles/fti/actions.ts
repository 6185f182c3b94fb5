import { attributeOf, childrenNamed, type XmlElement, xmlElement } from '../../kernel/xml.ts';
import { type Action, actionPoint } from '../../navigation/actions.ts';
import type { Site } from '../../site/site.ts';
import { partsOf, withParts } from '../action-parts.ts';
import { type Draft, inKeyOrder, removedFrom } from '../draft.ts';
import type { ProfileFile } from '../profile-file.ts';
import { pythonBool } from '../property.ts';

/** Each `<action>` replaces the type's action of that id. */
export function readTypeActions(file: ProfileFile, type: string, actions: Draft<Action>): void {
  for (const element of childrenNamed(file.root, 'action')) {
    const text = (name: string): string => attributeOf(element, name)?.trim() ?? '';
    const id = file.required(element, 'action_id');
    const general: Action = { category: text('category') || 'object', id, title: id, url: '' };
    const key = actionPoint.keyOf({ ...general, for: type });

    if (file.flag(element, 'remove')) {
      // Every type has the general View and Edit, so it can only be rid of one by hiding it.
      const inherited = actions.get(actionPoint.keyOf(general));
      if (inherited) actions.set({ ...inherited, position: undefined, for: type, visible: false });
      else actions.remove(key);
      continue;
    }
    file.skipOthers(element, ['permission']);
    for (const name of ['description', 'link_target'].filter(text)) {
      file.skip(element, `Pleach's actions have no ${name}, so that of '${id}' is left out.`);
    }
    actions.set(
      withParts(file, element, actions.get(key) ?? { ...general, for: type }, {
        title: text('title') || id,
        url: text('url_expr'),
        icon: text('icon_expr'),
        condition: text('condition_expr'),
        permissions: childrenNamed(element, 'permission').map(
          (each) => each.text.trim() || file.required(each, 'value'),
        ),
        visible: file.flag(element, 'visible', true),
      }),
    );
  }
}

export function actionElements(site: Site, type: string): XmlElement[] {
  const ofType = (actions: readonly Action[]): Action[] =>
    inKeyOrder(actionPoint, actions).filter((action) => action.for === type);
  return [
    ...ofType(site.registry.all(actionPoint)).map(actionElement),
    ...ofType(removedFrom(site, actionPoint)).map(({ id, category }) =>
      xmlElement('action', { action_id: id, category, remove: 'True' }),
    ),
  ];
}

function actionElement(action: Action): XmlElement {
  const { title, url, icon, condition, permissions, visible } = partsOf(action);
  const attributes = {
    action_id: action.id,
    category: action.category,
    title,
    url_expr: url,
    icon_expr: icon,
    condition_expr: condition,
    visible: pythonBool(visible),
  };
  const children = permissions.map((value) => xmlElement('permission', { value }));
  return xmlElement('action', attributes, children);
}
