import { expect, onTestFinished, vi } from 'vitest';
import { runDueJobs } from '../../../src/jobs/worker.ts';
import { paragraphs, startSite } from '../../harness.ts';
import { DIMENSIONS, startModelServer } from './model-server.ts';

export const KEY = 'sk-operator-secret';

/** Until the test ends. */
export function setVariables(variables) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

/** A site with the add-on, whose models are a mock's unless `variables` say otherwise. */
export async function startAnswering({ variables = {}, ...options } = {}) {
  const models = await startModelServer();
  setVariables({
    RAG_ENABLED: 'true',
    EMBEDDING_BASE_URL: models.url,
    EMBEDDING_API_KEY: KEY,
    EMBEDDING_MODEL: 'counting',
    EMBEDDING_DIMENSIONS: String(DIMENSIONS),
    LLM_BASE_URL: `${models.url}/`,
    LLM_API_KEY: KEY,
    LLM_MODEL: 'echo',
    ...variables,
  });
  const site = await startSite({ logLevel: 'silent', ...options });
  const { admin } = site;
  const work = () => runDueJobs(site.instance);
  expect((await admin.patch('/', { description: '', ...paragraphs() })).status).toBe(204);
  expect((await admin.post('/@addons/pleach.answers/install')).status).toBe(204);

  return {
    ...site,
    models,
    work,
    write: (path, text, { publish = true, ...values } = {}) =>
      admin.add(path, { ...paragraphs(...[text].flat()), ...values }, { publish }),
    /** Lets the index catch up, then asks through the queue and gives the completed reply. */
    async ask(client, question, more = {}) {
      await work();
      const queued = await client.post('/@rag-ask', { question, ...more });
      expect(queued.status, queued.text).toBe(200);
      await work();
      return client.read(`/@rag-ask?job_id=${queued.body.job_id}`);
    },
  };
}

export const sourcesOf = ({ sources }) => sources.map(({ path }) => path);
