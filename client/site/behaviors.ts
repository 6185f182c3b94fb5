import { enhance } from '../shared/enhance.ts';
import { loadFragment } from './fragments.ts';
import { suggestIn } from './live-search.ts';
import { startNavigation } from './navigation/navigate.ts';
import { offerEnlargement } from './overlays/enlarge.ts';
import { startOverlays } from './overlays/prepare.ts';
import { makeTabs } from './tabs.ts';
import { addTooltip } from './tooltips.ts';

/** Which markup gets which behaviour. docs/scripts.md describes each. */
export function startBehaviors(): void {
  startNavigation();
  startOverlays();
  enhance('[data-tabs]', makeTabs);
  enhance('[data-tooltip], #content abbr[title]', addTooltip);
  enhance('[data-fragment]', loadFragment);
  enhance('#portal-searchbox input[type=search]', suggestIn);
  enhance('#content figure > picture > img[srcset]', offerEnlargement);
}
