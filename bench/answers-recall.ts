import { embedQuestion, retrieve } from '../src/addons/answers/passages/retrieve.ts';
import { keywordBoost, mediumThreshold, vectorBoost } from '../src/addons/answers/settings.ts';
import { createTestSite } from '../src/testing/index.ts';
import { QUESTIONS, readPages } from './answers-corpus.ts';

const RANKINGS = [
  { name: 'Keyword', words: 1, meaning: 0, least: 0 },
  { name: 'Vector', words: 0, meaning: 1, least: 0 },
  { name: 'Hybrid', words: 1, meaning: 1, least: 0 },
  { name: 'Hybrid, with the default lowest score', words: 1, meaning: 1, least: null },
];

/** Through the real jobs, model and retrieval. */
export async function measureRecall(): Promise<void> {
  const { site: bare, admin, request, runJobs, close } = await createTestSite();
  const site = bare.asSystem();
  try {
    const pages = readPages();
    for (const { id, title, text } of pages) {
      const blocks = text.split(/\n{2,}/).map((paragraph) => ({
        '@type': 'slate',
        value: [{ type: 'p', children: [{ text: paragraph }] }],
      }));
      const values = { title, blocks: { ...blocks }, blocks_layout: { items: Object.keys(blocks) } };
      await site.content.create({ container: '/', type: 'Document', id: `doc-${id}`, values });
    }
    await request('POST', '/@addons/pleach.answers/install', { as: admin });
    await runJobs();
    console.log(`${pages.length} pages: ${(await request('GET', '/@rag-status', { as: admin })).text}\n`);

    const vectors = new Map<string, Awaited<ReturnType<typeof embedQuestion>>>();
    for (const { question } of QUESTIONS) vectors.set(question, await embedQuestion(site, question));
    if ([...vectors.values()].includes(undefined)) throw new Error('The model embedded no question.');

    console.log('| Recall@5 | All | Paraphrases | Exact terms |\n| --- | --- | --- | --- |');
    for (const { name, words, meaning, least } of RANKINGS) {
      await site.settings.set(keywordBoost, words);
      await site.settings.set(vectorBoost, meaning);
      await site.settings.set(mediumThreshold, least ?? Number(mediumThreshold.field.default));
      const hits = new Set<string>();
      for (const { question, page, evidence } of QUESTIONS) {
        const passages = await retrieve(site, { question, paths: ['/'], vector: vectors.get(question) });
        const ofPage = passages.filter(({ document }) => document.item.id === `doc-${page}`);
        if (ofPage.some(({ text }) => text.replace(/\s+/g, ' ').includes(evidence))) hits.add(question);
      }
      console.log(`| ${name} | ${share(hits)} | ${share(hits, 'paraphrase')} | ${share(hits, 'exact')} |`);
    }
    console.log();
  } finally {
    await close();
  }
}

function share(hits: ReadonlySet<string>, wanted?: string): string {
  const asked = QUESTIONS.filter(({ kind }) => !wanted || kind === wanted);
  const found = asked.filter(({ question }) => hits.has(question)).length;
  return `${(found / asked.length).toFixed(2)} (${found} of ${asked.length})`;
}
