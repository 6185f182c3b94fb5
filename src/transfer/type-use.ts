import { isObject } from '../kernel/json.ts';
import { isEmpty } from '../schema/constraints.ts';
import { type ItemData, NOT_FIELDS } from './export-shapes.ts';
import { standingOf } from './import-state.ts';
import { type Shape, shapeOf } from './value-shapes.ts';

/** What the items of one type have in an export. It grows with their fields, and not with their number. */
export class TypeUse {
  title: string | undefined;
  isContainer = false;
  /** Some item has a state, or doesn't say that it has none. */
  mayHaveStates = false;
  readonly filledFields = new Set<string>();
  /** Of every field that any item names. One that is always empty has none. */
  readonly shapes = new Map<string, Set<Shape>>();
  /** How many items are in each. */
  readonly workflows = new Map<string, number>();

  noteItem(data: ItemData): void {
    if (typeof data.type_title === 'string') this.title ||= data.type_title;
    this.isContainer ||= data.is_folderish === true;
    this.mayHaveStates ||= data.review_state !== null;
    for (const name of Object.keys(data)) {
      if (!NOT_FIELDS.has(name)) this.noteField(name, shapeOf(name, data[name]), isFilled(data[name]));
    }
    const { workflow } = standingOf(data);
    if (workflow) this.workflows.set(workflow, (this.workflows.get(workflow) ?? 0) + 1);
  }

  noteField(name: string, shape: Shape | undefined, filled = true): void {
    const shapes = this.shapes.get(name) ?? new Set();
    this.shapes.set(name, shape ? shapes.add(shape) : shapes);
    if (filled) this.filledFields.add(name);
  }

  noteChild(): void {
    this.isContainer = true;
  }
}

/** Whether someone has put something there. */
export function isFilled(value: unknown): boolean {
  if (isEmpty(value) || value === false) return false;
  return !isObject(value) || Object.values(value).some((part) => !isEmpty(part));
}

/** A switch that is off may have been switched off. */
export function isWorthKeeping(value: unknown): boolean {
  return value === false || isFilled(value);
}
