import { extensionPoint, type Overriding } from '../kernel/registry.ts';
import type { Setting } from '../site/settings.ts';

/** A form over some settings, for those who hold its permission on the site. */
export interface ControlPanel extends Overriding {
  readonly id: string;
  readonly title: string;
  /** The heading that it is listed under, such as `General` or `Add-on Configuration`. */
  readonly group: string;
  readonly permission: string;
  /** In the form, each goes by the part of its name after the last dot. */
  readonly settings: readonly Setting[];
  /** By a setting's name in the form, the vocabulary that its value or its members are chosen from. */
  readonly vocabularies?: Readonly<Record<string, string>>;
}

export const controlPanelPoint = extensionPoint<ControlPanel>('control panel', (panel) => panel.id);
