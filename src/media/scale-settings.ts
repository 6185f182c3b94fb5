import { listChoices, PleachError } from '../kernel/errors.ts';
import { MAX_PIXELS } from './image-formats.ts';
import { fillsBox } from './sides.ts';

/** A named box. A side of 0 or 65536 has no limit. */
export interface ScaleDefinition {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  /** `scale` fits the image inside the box; `crop` fills the box and cuts off the rest. */
  readonly mode: 'scale' | 'crop';
}

/** Plone's `contain` crops and its `cover` doesn't, the other way round from CSS. */
const MODES = new Map<string, ScaleDefinition['mode']>([
  ['scale', 'scale'],
  ['cover', 'scale'],
  ['crop', 'crop'],
  ['contain', 'crop'],
]);

const LINE = /^([^:/]+) (\d{1,9}) ?: ?(\d{1,9})(?: ?: ?(\S+))?$/;

/** Reads the lines of `plone.allowed_sizes`. Blank lines are skipped, and the last line of a name wins. */
export function parseScales(lines: readonly string[]): ScaleDefinition[] {
  const definitions = lines
    .map((line) => line.replace(/\s+/g, ' ').trim())
    .filter((line) => line !== '')
    .map(parseLine);
  return [...new Map(definitions.map((definition) => [definition.name, definition])).values()];
}

function parseLine(line: string): ScaleDefinition {
  const [, name, width, height, modeName = 'scale'] = LINE.exec(line) ?? [];
  if (!name) refuse(line, "is not of the form 'name width:height[:mode]', such as 'card 400:300:crop'");

  const mode = MODES.get(modeName.toLowerCase());
  if (!mode) refuse(line, `has the unknown mode '${modeName}'. Allowed: ${listChoices(MODES.keys())}`);

  const definition = { name: name.replaceAll(' ', '_'), width: Number(width), height: Number(height), mode };
  if (definition.width === 0 && definition.height === 0) refuse(line, 'needs a width or a height above 0');
  if (fillsBox(definition) && definition.width * definition.height > MAX_PIXELS) {
    refuse(line, `has more than ${MAX_PIXELS} pixels`);
  }
  return definition;
}

function refuse(line: string, reason: string): never {
  throw new PleachError('BadRequest', `The image scale '${line}' ${reason}.`);
}
