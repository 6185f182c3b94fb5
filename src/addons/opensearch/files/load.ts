import type { FilePaths } from '../config.ts';
import type { JsonObject } from '../json.ts';
import { readJsonFile } from './read-file.ts';
import {
  analysisShape,
  type Mappings,
  mappingsShape,
  type Preprocessing,
  preprocessingsShape,
} from './shapes.ts';

/** What the operator's files say. Each is undefined where none is named. */
export interface Files {
  readonly mappings?: Mappings;
  readonly preprocessings?: readonly Preprocessing[];
  readonly settings?: JsonObject;
}

const loaded = new Map<string, Files>();

/** Good files are read once in a process. Bad ones are read again, so mending them needs no restart. */
export async function loadFiles(paths: FilePaths): Promise<Files> {
  const { mappings, preprocessings, analysis } = paths;
  const key = JSON.stringify(paths);
  const files = loaded.get(key) ?? {
    mappings: mappings ? await readJsonFile('MAPPINGS_FILE', mappings, mappingsShape) : undefined,
    preprocessings: preprocessings
      ? await readJsonFile('PREPROCESSINGS_FILE', preprocessings, preprocessingsShape)
      : undefined,
    settings: analysis ? await readJsonFile('ANALYSIS_FILE', analysis, analysisShape) : undefined,
  };
  loaded.set(key, files);
  return files;
}
