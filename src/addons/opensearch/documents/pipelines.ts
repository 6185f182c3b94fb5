import { buffer } from 'node:stream/consumers';
import type { Content, FileValue, Site } from '../../../index.ts';
import type { Pipeline } from '../files/shapes.ts';
import { dig, isObject, type JsonObject } from '../json.ts';

/** A pipeline with one field's name filled in. */
export interface FieldPipeline extends Pipeline {
  readonly field: string;
}

export interface Feeding {
  readonly site: Site;
  readonly item: Content;
  /** The text that Pleach has read in each of the item's fields. */
  textOf(field: string): string;
  /** Whether the server has the processor `attachment`. */
  readonly readsAttachments: boolean;
}

const LARGEST_ATTACHMENT = 10 * 1024 * 1024;

export function pipelineFor(field: string, pipeline: Pipeline): FieldPipeline {
  const source = pipeline.source.replaceAll('{name}', field);
  const target = pipeline.target.replaceAll('{name}', field);
  const names: Record<string, string> = { name: field, source, target };
  // Double braces are the server's own templates.
  const processors = JSON.parse(JSON.stringify(pipeline.processors), (_key, value) =>
    typeof value === 'string'
      ? value.replace(/(?<!\{)\{(name|source|target)\}/g, (_all, key) => names[key] ?? '')
      : value,
  );
  return { ...pipeline, field, source, target, processors };
}

/** Without `attachment` on the server, Pleach does that step itself, and there is no source to remove. */
export function processorsOf(pipelines: readonly FieldPipeline[], readsAttachments: boolean): JsonObject[] {
  return pipelines.flatMap((pipeline) =>
    readsAttachments || !hasAttachment(pipeline)
      ? pipeline.processors
      : pipeline.processors.filter(
          ({ attachment, remove }) => !attachment && remove?.field !== pipeline.source,
        ),
  );
}

/** What a document needs for one pipeline: its source in Base64, or else what `attachment` would have made of it. */
export async function feed(pipeline: FieldPipeline, json: JsonObject, feeding: Feeding): Promise<JsonObject> {
  const { field, source, target } = pipeline;
  if (!isObject(json[field])) return {};

  const isForServer = feeding.readsAttachments || !hasAttachment(pipeline);
  const bytes = isForServer ? await bytesFor(pipeline, json, feeding) : undefined;
  if (bytes) return { [source]: bytes.toString('base64') };

  const content = hasAttachment(pipeline) ? feeding.textOf(field) : '';
  if (content === '') return {};
  return {
    [target]: { content, content_length: content.length, content_type: dig(json, field, 'content-type') },
  };
}

async function bytesFor(
  { field, expansion }: FieldPipeline,
  json: JsonObject,
  { site, item }: Feeding,
): Promise<Buffer | undefined> {
  const named = expansion && dig(json, field, expansion.field);
  if (typeof named !== 'string') return undefined;
  if (expansion?.method === 'field') return Buffer.from(named);

  // The bytes come from the site's own storage. No URL is ever followed.
  const file = item.values[field];
  return isFile(file) && file.size <= LARGEST_ATTACHMENT ? buffer(await site.files.read(file)) : undefined;
}

function hasAttachment({ processors }: Pipeline): boolean {
  return processors.some((processor) => 'attachment' in processor);
}

function isFile(value: unknown): value is FileValue {
  return isObject(value) && 'blob' in value;
}
