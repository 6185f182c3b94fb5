import { createHash } from 'node:crypto';
import type { Site, TypeSchemas } from '../../../index.ts';
import type { Config } from '../config.ts';
import { DEFAULT_PREPROCESSINGS, defaultMappings } from '../files/defaults.ts';
import { type Files, loadFiles } from '../files/load.ts';
import type { Instruction, Mappings, Preprocessing } from '../files/shapes.ts';
import { type JsonObject, objectAt } from '../json.ts';
import { type FieldPipeline, pipelineFor } from './pipelines.ts';
import {
  classInstruction,
  instructionFor,
  isSecret,
  openFields,
  ownInstruction,
  preprocessSchema,
} from './schema.ts';

/** How a site's items become documents, and the index that takes those. */
export interface Plan {
  readonly schemas: TypeSchemas;
  readonly preprocessings: readonly Preprocessing[];
  readonly pipelines: readonly FieldPipeline[];
  /** The mapping of each key of a document. */
  readonly properties: JsonObject;
  readonly settings: JsonObject;
  /** An index that was built under another signature must be built again. */
  readonly signature: string;
}

/** Raised whenever the same item would give another document. */
const FORMAT = 1;
const KEYWORD = { type: 'keyword' };
const DATE = { type: 'date' };
const OF_EVERY_ITEM = {
  '@id': KEYWORD,
  UID: KEYWORD,
  id: KEYWORD,
  review_state: KEYWORD,
  created: DATE,
  modified: DATE,
};

/** Words as the catalog has them: without case and accents, and split at all punctuation. */
const PLAIN_WORDS = {
  char_filter: { pleach_breaks: { type: 'pattern_replace', pattern: "[._:,'’]", replacement: ' ' } },
  analyzer: {
    pleach_plain: {
      char_filter: ['pleach_breaks'],
      tokenizer: 'standard',
      filter: ['lowercase', 'asciifolding'],
    },
  },
};

const plans = new WeakMap<TypeSchemas, { files: Files; plan: Plan }>();

export async function planFor(site: Site, config: Config): Promise<Plan> {
  const files = await loadFiles(config.files);
  const schemas = site.types.schemas();
  const known = plans.get(schemas);
  if (known?.files === files) return known.plan;

  const languages = [
    site.settings.get<string>('plone.default_language'),
    ...site.settings.get<string[]>('plone.available_languages'),
  ];
  const plan = makePlan(schemas, files.mappings ?? defaultMappings(languages), files);
  plans.set(schemas, { files, plan });
  return plan;
}

function makePlan(schemas: TypeSchemas, mappings: Mappings, files: Files): Plan {
  const { preprocessings = DEFAULT_PREPROCESSINGS, settings = {} } = files;
  const instructions = instructionsByName(schemas, mappings, preprocessings);
  const pipelines = [...instructions].flatMap(([name, { pipeline }]) =>
    pipeline ? pipelineFor(name, pipeline) : [],
  );
  const mapped = Object.fromEntries([
    ...[...instructions].flatMap(([name, { definition }]) => (definition ? [[name, definition]] : [])),
    ...pipelines.map(({ target, type }) => [target, type]),
  ]);
  const prose = classInstruction(mappings, 'zope.schema.Text')?.definition;
  const parts = {
    preprocessings,
    pipelines,
    properties: { ...OF_EVERY_ITEM, ...mapped, pleach: ownMapping(mapped, prose) },
    settings: withPlainWords(settings),
  };
  const signature = createHash('sha256').update(JSON.stringify([FORMAT, parts, textSources(schemas)]));
  return { schemas, ...parts, signature: signature.digest('hex').slice(0, 16) };
}

/** Fields of one name share a mapping: the first that is addressed by its own path, or else the first. */
function instructionsByName(
  schemas: TypeSchemas,
  mappings: Mappings,
  steps: readonly Preprocessing[],
): Map<string, Instruction> {
  const fields = preprocessSchema(
    [...schemas.keys()].flatMap((type) => openFields(schemas, type)),
    steps,
  );
  const instructions = new Map<string, Instruction>();
  for (const field of [...fields.filter((each) => ownInstruction(mappings, each)), ...fields]) {
    const instruction = instructions.get(field.name) ?? instructionFor(mappings, field);
    if (instruction) instructions.set(field.name, instruction);
  }
  return instructions;
}

/** What Pleach itself searches and keeps track by. Its text is analysed as the mappings say for such text. */
function ownMapping(mapped: JsonObject, prose: JsonObject | undefined): JsonObject {
  const textLike = (model: JsonObject | undefined): JsonObject => {
    const { copy_to: _copies, ...base } = model?.type === 'text' ? model : { type: 'text' };
    const analysed = Object.entries(objectAt(base, 'fields')).filter(
      ([, each]) => objectAt(each).type === 'text',
    );
    return {
      ...base,
      fields: { ...Object.fromEntries(analysed), plain: { type: 'text', analyzer: 'pleach_plain' } },
    };
  };
  return {
    properties: {
      uid: KEYWORD,
      path: KEYWORD,
      within: KEYWORD,
      viewers: KEYWORD,
      stamp: KEYWORD,
      fault: KEYWORD,
      title: textLike(objectAt(mapped, 'title')),
      description: textLike(objectAt(mapped, 'description')),
      text: textLike(prose),
    },
  };
}

function withPlainWords(settings: JsonObject): JsonObject {
  const given = objectAt(settings, 'analysis');
  const merged = Object.entries(PLAIN_WORDS).map(([kind, own]) => [
    kind,
    { ...objectAt(given, kind), ...own },
  ]);
  return { ...settings, analysis: { ...given, ...Object.fromEntries(merged) } };
}

/** A field that stops being searchable, or becomes secret, must leave the documents that have it. */
function textSources(schemas: TypeSchemas): unknown {
  return [...schemas].map(([type, fields]) => [
    type,
    Object.entries(fields).map(([name, field]) => [name, field.searchable, isSecret(field)]),
  ]);
}
