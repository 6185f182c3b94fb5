/** Stands in for a title that an add-on's layout or block lacks: `photo_wall` and `photoWall` give "Photo wall". */
export function inWords(name: string): string {
  const words = name
    .replace(/(?<=[a-z])(?=[A-Z])|[_.-]+/g, ' ')
    .trim()
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}
