import type { XmlArchive } from './xml-archive.ts';

/** Each sheet's name and then its rows, a paragraph each. Numbers and dates come as they are stored. */
export async function* readWorkbook(archive: XmlArchive, main: string): AsyncIterable<string> {
  const relations = await archive.relationsOf(main);
  const shared: string[] = [];
  for (const { part } of relations.filter(({ kind }) => kind === 'sharedStrings')) {
    for await (const cells of cellsOf(archive, part)) for (const { text } of cells) shared.push(text);
  }

  for (const attributes of await archive.elements(main, 'sheet')) {
    const sheet = relations.find(({ id }) => id === attributes['r:id']);
    if (!sheet) continue;
    yield `\n\n${attributes.name ?? ''}`;
    for await (const cells of cellsOf(archive, sheet.part)) {
      for (const { text, isShared, startsRow } of cells) {
        yield `${startsRow ? '\n\n' : ' '}${isShared ? (shared[Number(text)] ?? '') : text}`;
      }
    }
  }
}

interface Cell {
  text: string;
  /** The text is a place in the list of shared strings. */
  readonly isShared: boolean;
  readonly startsRow: boolean;
}

/** A sheet's cells that aren't empty, or all the entries of the list of shared strings. */
async function* cellsOf(archive: XmlArchive, part: string): AsyncIterable<Cell[]> {
  let cell: Cell | undefined;
  let startsRow = false;
  let inValue = false;
  let inReadingAid = false;

  for await (const events of archive.events(part)) {
    const cells: Cell[] = [];
    for (const event of events) {
      if ('text' in event) {
        if (cell && inValue && !inReadingAid) cell.text += event.text;
      } else if ('open' in event) {
        const { open, attributes } = event;
        inValue = open === 't' || open === 'v';
        inReadingAid ||= open === 'rPh';
        startsRow ||= open === 'row';
        if (open === 'c' || open === 'si') cell = { text: '', isShared: attributes.t === 's', startsRow };
      } else {
        inValue = false;
        inReadingAid &&= event.close !== 'rPh';
        if (cell && (event.close === 'si' || (event.close === 'c' && cell.text !== ''))) {
          cells.push(cell);
          startsRow = false;
        }
      }
    }
    yield cells;
  }
}
