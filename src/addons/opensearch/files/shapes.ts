import { z } from 'zod';
import type { JsonObject } from '../json.ts';

/** How to map one field, or every field of a class. */
export interface Instruction {
  readonly definition?: JsonObject;
  /** Maps a list as its members, or else by `default`. */
  readonly detection?: z.infer<typeof detection>;
  readonly pipeline?: Pipeline;
}

export type Pipeline = z.infer<typeof pipeline>;
/** By `behaviors/ID/FIELD`, `types/ID/FIELD` or a field's class. */
export type Mappings = Readonly<Record<string, Instruction>>;
export type Preprocessing = z.infer<typeof preprocessing>;

const anyObject = z.record(z.string(), z.unknown());
const name = z.string().min(1);
const path = name.refine(
  (text) => text.split('/').every((key) => key !== '' && key !== '__proto__'),
  "Expected keys joined by '/', such as '@components/blocks_plaintext'",
);

/** The server judges the rest. */
const fieldMapping = z.looseObject({ type: name });
const detection = z.object({ method: z.literal('replace'), default: fieldMapping.optional() });
const pipeline = z.object({
  source: name,
  target: name,
  type: fieldMapping,
  processors: z.array(z.record(z.string(), anyObject)),
  expansion: z.object({ method: z.enum(['field', 'fetch']), field: name }).optional(),
});

const instruction = z
  .looseObject({
    type: name.optional(),
    definition: fieldMapping.optional(),
    detection: detection.optional(),
    detections: detection.optional(),
    pipeline: pipeline.optional(),
    pipelines: pipeline.optional(),
  })
  .transform(
    (given): Instruction =>
      given.type
        ? { definition: given }
        : {
            definition: given.definition,
            detection: given.detection ?? given.detections,
            pipeline: given.pipeline ?? given.pipelines,
          },
  )
  .refine(
    (parts) => Object.values(parts).some(Boolean),
    "Expected 'type', or any of 'definition', 'detection' and 'pipeline'",
  );

export const mappingsShape: z.ZodType<Mappings> = z.record(z.string(), instruction);

const step = z.strictObject({
  comment: z.unknown().optional(),
  match: z
    .discriminatedUnion('type', [
      z.object({ type: z.literal('always') }),
      z.object({ type: z.literal('content_exists'), path }),
    ])
    .optional(),
});
const part = z.object({ section: z.enum(['behaviors', 'types']), name });

const preprocessing = z.discriminatedUnion('action', [
  step.extend({ action: z.literal('additional_schema'), configuration: z.object({ name, field: name }) }),
  step.extend({
    action: z.literal('rewrite'),
    configuration: z.object({ source: path, target: path, enforce: z.boolean().optional() }),
  }),
  step.extend({ action: z.literal('remove'), configuration: z.object({ target: path }) }),
  step.extend({ action: z.literal('field_remove'), configuration: part.extend({ field: name }) }),
  step.extend({ action: z.literal('full_remove'), configuration: part }),
  step.extend({ action: z.literal('remove_empty'), configuration: anyObject.optional() }),
  step.extend({ action: z.literal('strip_vocabulary_term_titles'), configuration: anyObject.optional() }),
]);

export const preprocessingsShape: z.ZodType<Preprocessing[]> = z.array(preprocessing);

/** Gives the index's settings. */
export const analysisShape: z.ZodType<JsonObject> = z
  .object({ settings: z.looseObject({ analysis: z.record(z.string(), anyObject).optional() }) })
  .transform(({ settings }) => settings);
