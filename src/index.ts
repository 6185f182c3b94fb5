export { type Addon, defineAddon } from './api/addon.ts';
export { type Config, defineConfig } from './app/config.ts';
export { defineBehavior, defineType } from './schema/definitions.ts';
export { field } from './schema/field-builders.ts';
export { defineWorkflow } from './workflow/definition.ts';
