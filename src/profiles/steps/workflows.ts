import { type XmlElement, xmlElement } from '../../kernel/xml.ts';
import { allTypes } from '../../schema/content-type.ts';
import type { Scope } from '../../site/scope.ts';
import { workflowIdOf } from '../../workflow/binding.ts';
import { type Workflow, workflowPoint } from '../../workflow/definition.ts';
import { bindingsElement, readBindings } from '../dcworkflow/bindings.ts';
import { readWorkflow } from '../dcworkflow/read-workflow.ts';
import { workflowElement } from '../dcworkflow/write-workflow.ts';
import { Draft, inKeyOrder, removedFrom } from '../draft.ts';
import { mergeChanges } from '../merge.ts';
import { objectElements, readObjectList } from '../object-list.ts';
import { ProfileFile } from '../profile-file.ts';
import { fileNameOf } from '../property.ts';
import type { ImportJob, Step } from '../step.ts';

const FILE = 'workflows.xml';

export const workflowsStep: Step = {
  owns: [FILE, 'workflows'],

  async read(job) {
    const { site } = job.scope;
    const workflows = new Draft(site, workflowPoint);
    const list = await job.open(FILE, 'object');
    const listed = list ? readList(list, workflows) : new Map<string, XmlElement>();

    for (const id of new Set([...workflows.all().map((each) => each.id), ...listed.keys()])) {
      const workflow = await readDefinition(job, id, workflows.get(id) ?? workflows.fromCode(id));
      const element = listed.get(id);
      if (workflow) workflows.set(workflow);
      else if (element) list?.skip(element, `The workflow '${id}' has no ${fileOf(id)}.`);
    }
    await job.store([...workflows.entries(), ...(list ? readBindings(site, list) : [])]);
    list?.checkLater(list.root, missingWorkflows);
  },

  write({ site }) {
    const workflows = inKeyOrder(workflowPoint, site.registry.all(workflowPoint));
    const list = objectElements('Workflow', workflows, removedFrom(site, workflowPoint));
    return [
      [FILE, xmlElement('object', { name: 'portal_workflow' }, [...list, bindingsElement(site)])],
      ...workflows.map((workflow) => [fileOf(workflow.id), workflowElement(workflow)] as const),
    ];
  },
};

const fileOf = (id: string): string => `workflows/${fileNameOf(id)}/definition.xml`;

function readList(file: ProfileFile, workflows: Draft<Workflow>): ReadonlyMap<string, XmlElement> {
  file.skipOthers(file.root, ['object', 'property', 'bindings']);
  const present = workflows.all().map(({ id }) => id);
  const { removed, listed } = readObjectList(file, present);
  for (const id of removed.keys()) workflows.remove(id);
  return listed;
}

/** A definition is the whole workflow: a state or transition that it doesn't have is dropped. */
async function readDefinition(job: ImportJob, id: string, current?: Workflow): Promise<Workflow | undefined> {
  const file = await job.open(fileOf(id), 'dc-workflow');
  if (!file) return current;
  const incoming = readWorkflow(file, id);
  if (!current) return incoming;
  const exported = readWorkflow(new ProfileFile(`The workflow '${id}'`, workflowElement(current)), id);
  return mergeChanges(current, exported, incoming);
}

function missingWorkflows({ site }: Scope): string | undefined {
  const stranded = allTypes(site.registry).flatMap((type) => {
    const id = workflowIdOf(site, type);
    return id === null || site.registry.get(workflowPoint, id) ? [] : `'${type.id}' to '${id}'`;
  });
  if (stranded.length === 0) return undefined;
  return (
    `These types are bound to a workflow that the site lacks: ${stranded.join(', ')}. ` +
    'Only owners and administrators will see their items.'
  );
}
