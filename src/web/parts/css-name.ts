/** As Plone spells a name in a class: `News Item` gives `news-item`. */
export function cssName(name: string): string {
  return name.toLowerCase().replace(/[^\w-]+/g, '-');
}
