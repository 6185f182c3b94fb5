type Rgb = readonly number[];

/** Against white and black. They leave 4.5 to 1 on each tinted background of tokens.css. */
const LEAST_CONTRAST = { light: 5.6, dark: 8 } as const;
const STEPS = 100;

/** The shades of a colour, such as `#c00`, that are nearest to it and legible as text in each scheme. */
export function legibleAccents(color: string): { light: string; dark: string } {
  const rgb = parseHex(color);
  return { light: shade(rgb, 255, LEAST_CONTRAST.light), dark: shade(rgb, 0, LEAST_CONTRAST.dark) };
}

function shade(color: Rgb, background: number, least: number): string {
  const goal = 255 - background;
  const candidates = Array.from({ length: STEPS + 1 }, (_, step) =>
    color.map((channel) => Math.round(channel + ((goal - channel) * step) / STEPS)),
  );
  const found = candidates.find((each) => contrast(each, [background, background, background]) >= least);
  return `#${Buffer.from(found ?? [goal, goal, goal]).toString('hex')}`;
}

/** As WCAG 2 defines it. */
function contrast(a: Rgb, b: Rgb): number {
  const both = [luminance(a) + 0.05, luminance(b) + 0.05];
  return Math.max(...both) / Math.min(...both);
}

function luminance(color: Rgb): number {
  const [red = 0, green = 0, blue = 0] = color
    .map((channel) => channel / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function parseHex(color: string): Rgb {
  const digits = color.slice(1);
  return [...Buffer.from(digits.length === 3 ? digits.replace(/./g, '$&$&') : digits, 'hex')];
}
