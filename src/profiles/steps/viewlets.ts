import { inWishedOrder, type Placed } from '../../kernel/ordering.ts';
import { extensionPoint } from '../../kernel/registry.ts';
import { attributeOf, childrenNamed, type XmlElement, xmlElement } from '../../kernel/xml.ts';
import { codeRegistry } from '../../setup/local-layer.ts';
import type { Site } from '../../site/site.ts';
import { viewletOrderPoint } from '../../theme/viewlet-order.ts';
import { Draft, inKeyOrder } from '../draft.ts';
import { isSame } from '../merge.ts';
import { placed } from '../placing.ts';
import type { ProfileFile } from '../profile-file.ts';
import type { Step } from '../step.ts';

const FILE = 'viewlets.xml';

/** What a profile must know of the viewlets, which are registered a floor above. */
const viewletPlaces = extensionPoint<Placed & { readonly name: string; readonly manager: string }>(
  'viewlet',
  ({ name }) => name,
);

/** A site has one skin, so every `skinname` means it, and `based-on` starts from what it has. */
export const viewletsStep: Step = {
  owns: [FILE],

  async read(job) {
    const file = await job.open(FILE, 'object');
    if (!file) return;
    file.skipOthers(file.root, ['order', 'hidden']);

    const { site } = job.scope;
    const orders = new Draft(site, viewletOrderPoint);
    const change = (manager: string, part: 'order' | 'hidden', names: readonly string[]): void => {
      const current = orders.get(manager);
      if (!isSame(current?.[part] ?? [], names)) orders.set({ manager, ...current, [part]: names });
    };
    for (const { manager } of file.flag(file.root, 'purge') ? orders.all() : []) {
      change(manager, 'order', []);
      change(manager, 'hidden', []);
    }
    for (const element of file.root.children) {
      const part = element.name;
      if (part !== 'order' && part !== 'hidden') continue;
      const manager = file.required(element, 'manager');
      const known = viewletsIn(site, manager);
      const stored = orders.get(manager)?.[part] ?? [];
      const present = part === 'order' ? [...new Set([...stored, ...known])] : stored;
      const isPurged = file.flag(element, 'purge');

      const names = readNames(file, element, isPurged ? [] : present, known);
      if (isPurged || !isSame(names, present)) change(manager, part, names);
    }
    await job.store(orders.entries());
  },

  write({ site }) {
    const said = site.registry
      .all(viewletOrderPoint)
      .filter(
        ({ manager, order, hidden }) =>
          order?.length || hidden?.length || codeRegistry(site).get(viewletOrderPoint, manager),
      );
    const elements = inKeyOrder(viewletOrderPoint, said).flatMap((order) =>
      (['order', 'hidden'] as const).map((part) =>
        xmlElement(
          part,
          { manager: order.manager, skinname: '*', purge: 'True' },
          (order[part] ?? []).map((name) => xmlElement('viewlet', { name })),
        ),
      ),
    );
    return [[FILE, xmlElement('object', {}, elements)]];
  },
};

function viewletsIn({ registry }: Site, manager: string): string[] {
  const own = registry.all(viewletPlaces).filter((viewlet) => viewlet.manager === manager);
  return inWishedOrder(own, ({ name }) => name).map(({ name }) => name);
}

/** As in Plone, a viewlet that names no neighbour goes last. An unknown one is kept, for the add-on that may bring it. */
function readNames(
  file: ProfileFile,
  parent: XmlElement,
  start: readonly string[],
  known: readonly string[],
): readonly string[] {
  file.skipOthers(parent, ['viewlet']);
  let names = start;
  for (const element of childrenNamed(parent, 'viewlet')) {
    const name = file.required(element, 'name');
    const others = names.filter((each) => each !== name);
    if (file.flag(element, 'remove')) {
      names = others;
      continue;
    }
    if (!known.includes(name)) {
      file.warn(
        element,
        `The site has no viewlet '${name}' in ${attributeOf(parent, 'manager')}. This counts once an add-on brings it.`,
      );
    }
    const hasWish = attributeOf(element, 'insert-before') ?? attributeOf(element, 'insert-after');
    names = placed(hasWish || parent.name === 'hidden' ? names : others, name, element);
  }
  return names;
}
