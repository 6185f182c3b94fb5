import { enhance } from '../shared/enhance.ts';
import { settings } from '../shared/settings.ts';
import { startBehaviors } from './behaviors.ts';
import { enhanceBlocks } from './blocks.ts';
import { closeMenusWhenLeft } from './menus.ts';
import { init } from './navigation/navigate.ts';
import { prepOverlay } from './overlays/prepare.ts';

/** For add-ons' scripts, which run after this one. */
Object.assign(window, { Pleach: { enhance, settings, prepOverlay, AjaxNav: { init } } });

enhanceBlocks();
closeMenusWhenLeft();
startBehaviors();
