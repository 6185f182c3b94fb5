// The answers add-on: how often each ranking finds the right passage, and how long retrieval takes.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { measureRecall } from './answers-recall.ts';
import { measureTime } from './answers-time.ts';

const { only, dimensions } = parseArgs({
  options: { only: { type: 'string' }, dimensions: { type: 'string', default: '384' } },
}).values;
if (only !== undefined && only !== 'recall' && only !== 'time')
  throw new Error(`--only takes recall or time, not '${only}'.`);

Object.assign(process.env, {
  RAG_ENABLED: 'true',
  EMBEDDING_BASE_URL: 'local',
  EMBEDDING_MODEL: 'Xenova/all-MiniLM-L6-v2',
  EMBEDDING_DIMENSIONS: '384',
  LLM_BASE_URL: '',
});
console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}\n`);
if (only !== 'time') await measureRecall();
if (only !== 'recall') await measureTime(dimensions);
