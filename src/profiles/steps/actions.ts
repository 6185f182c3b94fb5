import { attributeOf, childrenNamed, type XmlElement, xmlElement } from '../../kernel/xml.ts';
import { type Action, actionPoint, inMenuOrder } from '../../navigation/actions.ts';
import { partsOf, withParts } from '../action-parts.ts';
import { Draft, removedFrom } from '../draft.ts';
import { isSame } from '../merge.ts';
import { placed } from '../placing.ts';
import type { ProfileFile } from '../profile-file.ts';
import { listOf, propertiesIn, propertyElement, textOf } from '../property.ts';
import type { Step } from '../step.ts';

const FILE = 'actions.xml';
const CATEGORY = 'CMF Action Category';
const PROPERTIES = ['title', 'url_expr', 'icon_expr', 'available_expr', 'permissions', 'visible'];

/** Those of one type are in that type's file. */
const isGeneral = (action: Action): boolean => action.for === undefined;

export const actionsStep: Step = {
  owns: [FILE],

  async read(job) {
    const file = await job.open(FILE, 'object');
    if (!file) return;
    file.skipOthers(file.root, ['object', 'action-provider', 'property']);
    for (const action of childrenNamed(file.root, 'action-provider').flatMap(({ children }) => children)) {
      file.skip(action, "An action inside <action-provider> is in Plone 2's format. Put it in a category.");
    }

    const actions = new Draft(job.scope.site, actionPoint);
    if (file.flag(file.root, 'purge')) actions.removeWhere(isGeneral);
    for (const category of childrenNamed(file.root, 'object')) readCategory(file, category, actions);
    await job.store(actions.entries());
  },

  write({ site }) {
    const present = inMenuOrder(site.registry.all(actionPoint)).filter(isGeneral);
    const removed = removedFrom(site, actionPoint).filter(isGeneral);
    const names = [...new Set([...present, ...removed].map(({ category }) => category))].sort();
    const categories = names.map((name) => {
      const isMember = ({ category }: Action): boolean => category === name;
      return xmlElement('object', { name, meta_type: CATEGORY }, [
        ...removed.filter(isMember).map(({ id }) => xmlElement('object', { name: id, remove: 'True' })),
        ...present.filter(isMember).map((action, index, all) => actionElement(action, all[index - 1])),
      ]);
    });
    return [[FILE, xmlElement('object', { name: 'portal_actions' }, categories)]];
  },
};

function readCategory(file: ProfileFile, parent: XmlElement, actions: Draft<Action>): void {
  const category = file.required(parent, 'name');
  const isMember = (action: Action): boolean => isGeneral(action) && action.category === category;
  const members = (): Action[] => inMenuOrder(actions.all()).filter(isMember);
  file.skipOthers(parent, ['object', 'property']);
  if (file.flag(parent, 'remove') || file.flag(parent, 'purge')) actions.removeWhere(isMember);
  if (file.flag(parent, 'remove')) return;

  const before = members().map(({ id }) => id);
  let order: readonly string[] = before;
  for (const element of childrenNamed(parent, 'object')) {
    const id = file.required(element, 'name');
    const blank: Action = { category, id, title: id, url: '' };
    const key = actionPoint.keyOf(blank);
    const current = actions.get(key);

    if (file.flag(element, 'remove')) {
      actions.remove(key);
    } else if (attributeOf(element, 'meta_type') === CATEGORY) {
      file.skip(element, `Categories don't nest here, so '${id}' in '${category}' is left out.`);
    } else if (!current && !propertiesIn(file, element).has('url_expr')) {
      file.skip(element, `The site has no action '${id}' in '${category}' to change.`);
    } else {
      actions.set(readAction(file, element, current ?? blank));
      order = placed(order, id, element);
    }
  }

  if (isSame(order, before)) return;
  for (const action of members()) actions.set({ ...action, position: order.indexOf(action.id) });
}

function readAction(file: ProfileFile, element: XmlElement, action: Action): Action {
  file.skipOthers(element, ['property']);
  const given = propertiesIn(file, element);
  for (const [name, property] of given) {
    if (PROPERTIES.includes(name) || textOf(property) === '') continue;
    file.skip(property, `Pleach's actions have no ${name}, so that of '${action.id}' is left out.`);
  }

  const current = partsOf(action);
  const text = (name: string): string | undefined => given.get(name)?.text.trim();
  const [permissions, visible] = [given.get('permissions'), given.get('visible')];
  return withParts(file, element, action, {
    title: text('title') ?? current.title,
    url: text('url_expr') ?? current.url,
    icon: text('icon_expr') ?? current.icon,
    condition: text('available_expr') ?? current.condition,
    permissions: permissions ? listOf(file, permissions, current.permissions) : current.permissions,
    visible: visible ? file.truthOf(visible) : current.visible,
  });
}

function actionElement(action: Action, previous: Action | undefined): XmlElement {
  const { title, url, icon, condition, permissions, visible } = partsOf(action);
  const place = previous ? { 'insert-after': previous.id } : { 'insert-before': '*' };
  return xmlElement('object', { name: action.id, meta_type: 'CMF Action', ...place }, [
    propertyElement('title', title),
    propertyElement('url_expr', url),
    propertyElement('icon_expr', icon),
    propertyElement('available_expr', condition),
    propertyElement('permissions', permissions),
    propertyElement('visible', visible),
  ]);
}
