import { servicePoint } from '../http/route.ts';
import { type Registration, register } from '../kernel/registry.ts';
import { fieldsVocabulary } from '../setup/field-input.ts';
import { vocabularyPoint } from '../site/vocabularies.ts';
import { addonServices } from './addons.ts';
import { blockTypesService } from './block-types.ts';
import { controlPanelServices } from './control-panels.ts';
import { registryServices } from './registry.ts';
import { systemServices } from './system.ts';
import { typeEditingServices } from './types-edit.ts';

/** All that Site Setup calls. */
export const siteSetupRegistrations: readonly Registration[] = [
  ...register(servicePoint, [
    ...registryServices,
    ...controlPanelServices,
    ...addonServices,
    ...systemServices,
    ...typeEditingServices,
    blockTypesService,
  ]),
  ...register(vocabularyPoint, [fieldsVocabulary]),
];
