import { enhance } from '../shared/enhance.ts';
import { settings } from '../shared/settings.ts';
import { enhanceBlocks } from './blocks.ts';
import { closeMenusWhenLeft } from './menus.ts';

/** For add-ons' scripts, which run after this one. */
Object.assign(window, { Pleach: { enhance, settings } });

enhanceBlocks();
closeMenusWhenLeft();
