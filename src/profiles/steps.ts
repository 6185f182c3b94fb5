import type { Step } from './step.ts';
import { actionsStep } from './steps/actions.ts';
import { catalogStep } from './steps/catalog.ts';
import { contentRulesStep } from './steps/content-rules.ts';
import { layersStep } from './steps/layers.ts';
import { memberDataStep } from './steps/member-data.ts';
import { metadataStep } from './steps/metadata.ts';
import { portletsStep } from './steps/portlets.ts';
import { propertiesStep } from './steps/properties.ts';
import { registryStep } from './steps/registry.ts';
import { scriptsStep, stylesheetsStep } from './steps/resources.ts';
import { roleMapStep } from './steps/role-map.ts';
import { typesStep } from './steps/types.ts';
import { userSchemaStep } from './steps/user-schema.ts';
import { viewletsStep } from './steps/viewlets.ts';
import { workflowsStep } from './steps/workflows.ts';

/** In the order of import. Each step sees what those before it have stored. */
export const STEPS: readonly Step[] = [
  metadataStep,
  roleMapStep,
  typesStep,
  workflowsStep,
  catalogStep,
  registryStep,
  actionsStep,
  memberDataStep,
  userSchemaStep,
  propertiesStep,
  contentRulesStep,
  layersStep,
  stylesheetsStep,
  scriptsStep,
  viewletsStep,
  portletsStep,
];
