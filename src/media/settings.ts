import { messageOf } from '../kernel/errors.ts';
import { field } from '../schema/field-builders.ts';
import { defineSetting, readSetting } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import { parseScales, type ScaleDefinition } from './scale-settings.ts';

export const allowedSizes = defineSetting(
  'plone.allowed_sizes',
  field.list(field.textLine(), {
    title: 'Image scales',
    description: 'One a line, as "name width:height", with ":crop" at the end to fill the box.',
    validate: faultIn,
  }),
  [
    'huge 1600:65536',
    'great 1200:65536',
    'larger 1000:65536',
    'large 800:65536',
    'teaser 600:65536',
    'preview 400:65536',
    'mini 200:65536',
    'thumb 128:128',
    'tile 64:64',
    'icon 32:32',
    'listing 16:16',
  ],
);

const parsed = new WeakMap<readonly string[], readonly ScaleDefinition[]>();

export function siteScales(site: Site): readonly ScaleDefinition[] {
  const lines = readSetting(site, allowedSizes);
  const scales = parsed.get(lines) ?? parseScales(lines);
  parsed.set(lines, scales);
  return scales;
}

function faultIn(lines: readonly string[]): string | undefined {
  try {
    parseScales(lines);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
