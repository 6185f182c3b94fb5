import type { PleachError } from '../kernel/errors.ts';
import { parseFlag } from '../kernel/input.ts';
import { attributeOf, placeIn, type XmlElement, xmlError } from '../kernel/xml.ts';
import type { ModelNote } from '../schema/supermodel/index.ts';
import type { Scope } from '../site/scope.ts';
import type { Lineage } from '../store/read-items.ts';
import type { Note, ProfileReport } from './report.ts';

/** Returns what won't work in the site as the whole import has left it. */
export type Check = (scope: Scope, root: Lineage) => string | undefined;

export interface Findings extends Pick<ProfileReport, 'skipped' | 'warnings'> {
  readonly checks: { readonly where: string; readonly check: Check }[];
}

/** What Zope allows in an id, which is also safe in a file name. */
const ID = /^[\p{L}\p{N}][\p{L}\p{N}_~,.$()#@ -]{0,199}$/u;

/** A parsed file of a profile. All that is said about it names the file and the line. */
export class ProfileFile {
  readonly name: string;
  readonly root: XmlElement;
  readonly #findings: Findings;

  /** Without `findings`, what is found is dropped. */
  constructor(
    name: string,
    root: XmlElement,
    findings: Findings = { skipped: [], warnings: [], checks: [] },
  ) {
    this.name = name;
    this.root = root;
    this.#findings = findings;
  }

  /** Undoes the whole import when thrown. */
  error({ line }: XmlElement, message: string): PleachError {
    return xmlError(this.name, line, message);
  }

  skip(element: XmlElement, message: string): void {
    this.#findings.skipped.push(this.#note(element, message));
  }

  warn(element: XmlElement, message: string): void {
    this.#findings.warnings.push(this.#note(element, message));
  }

  /** For what depends on later steps. */
  checkLater({ line }: XmlElement, check: Check): void {
    this.#findings.checks.push({ where: placeIn(this.name, line), check });
  }

  takeNotes(notes: readonly ModelNote[]): void {
    for (const { where, message, lostField } of notes) {
      this.#findings[lostField ? 'skipped' : 'warnings'].push({ where, message });
    }
  }

  /** Reports the children that have none of the `known` names. */
  skipOthers(parent: XmlElement, known: readonly string[]): void {
    for (const child of parent.children.filter(({ name }) => !known.includes(name))) {
      this.skip(child, `<${child.name}> means nothing to Pleach inside <${parent.name}>.`);
    }
  }

  required(element: XmlElement, attribute: string): string {
    const value = attributeOf(element, attribute)?.trim();
    if (value) return value;
    throw this.error(element, `<${element.name}> needs the attribute '${attribute}'.`);
  }

  /** A required attribute that will also name a file. */
  id(element: XmlElement, attribute: string): string {
    const id = this.required(element, attribute);
    if (ID.test(id)) return id;
    throw this.error(element, `'${id}' can't be an id. Use letters, digits, spaces, '.', '-' and '_'.`);
  }

  flag(element: XmlElement, attribute: string, fallback = false): boolean {
    const text = attributeOf(element, attribute)?.trim();
    return text ? this.truthOf(element, text) : fallback;
  }

  truthOf(element: XmlElement, text = element.text): boolean {
    const truth = parseFlag(text.trim());
    if (truth !== undefined) return truth;
    throw this.error(element, `'${text.trim()}' is neither True nor False.`);
  }

  #note({ line }: XmlElement, message: string): Note {
    return { where: placeIn(this.name, line), message };
  }
}
