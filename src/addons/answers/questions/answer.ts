import type { Site } from '../../../index.ts';
import { readConfig } from '../config.ts';
import { chat, type Prompt } from '../models/chat.ts';
import { embedQuestion, type Passage, retrieve } from '../passages/retrieve.ts';
import { rebuildIfOutdated } from '../passages/upkeep.ts';
import {
  errorMessage,
  highThreshold,
  maxTokens,
  noAnswerMessage,
  systemPrompt,
  temperature,
} from '../settings.ts';
import type { Question } from './question.ts';
import type { Answer, Source } from './records.ts';

const SNIPPET_LENGTH = 300;

/** From what the actor may see. Every passage of the prompt is among the sources. */
export async function answer(site: Site, asked: Question): Promise<Answer> {
  await rebuildIfOutdated(site);
  const { chat: server } = readConfig();
  const passages = await retrieve(site, { ...asked, vector: await embedQuestion(site, asked.question) });
  if (passages.length === 0) return { kind: 'none', text: site.settings.get(noAnswerMessage), sources: [] };

  const sourcesOf = (snippetOf: (text: string) => string): Source[] =>
    passages.map((passage) => toSource(site, passage, snippetOf(passage.text)));
  if (!server) {
    const text = 'This site has no chat model to write an answer. These passages match the question best.';
    return {
      kind: 'passages',
      text: `${text}\n\n${numbered(passages)}`,
      sources: sourcesOf((whole) => whole),
    };
  }

  const sources = sourcesOf(shortened);
  try {
    return { kind: 'written', text: await chat(server, promptFor(site, asked, passages)), sources };
  } catch (error) {
    site.log('error', "The chat model can't answer", { err: error });
    return { kind: 'error', text: site.settings.get(errorMessage), sources };
  }
}

function promptFor(site: Site, { question }: Question, passages: readonly Passage[]): Prompt {
  return {
    system: site.settings.get(systemPrompt),
    user: `Passages:\n\n${numbered(passages)}\n\nQuestion: ${question}`,
    temperature: site.settings.get(temperature),
    maxTokens: site.settings.get(maxTokens),
  };
}

function numbered(passages: readonly Passage[]): string {
  return passages
    .map(({ document, text }, place) => `[${place + 1}] ${document.item.title}\n${text}`)
    .join('\n\n');
}

function toSource(site: Site, { document, index, score }: Passage, snippet: string): Source {
  return {
    uid: document.item.uid,
    version: document.version,
    index,
    score: Number(score.toFixed(3)),
    confidence: score >= site.settings.get(highThreshold) ? 'high' : 'medium',
    snippet,
  };
}

function shortened(text: string): string {
  const characters = [...text.replace(/\s+/g, ' ')];
  const start = characters.slice(0, SNIPPET_LENGTH).join('');
  return characters.length > SNIPPET_LENGTH ? `${start.replace(/ \S{0,30}$/, '')}…` : start;
}
