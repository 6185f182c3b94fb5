export { readField } from './read-field.ts';
export { type Model, readModel, schemaFromXml } from './read-model.ts';
export { readValue } from './read-value.ts';
export type { ModelNote, ReadOptions } from './reading.ts';
export { writeField } from './write-field.ts';
export { modelElement, writeModel } from './write-model.ts';
export { writeValue } from './write-value.ts';
