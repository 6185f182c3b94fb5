import { z } from 'zod';
import type { RemoteModel } from '../config.ts';
import { post, unusable } from './post.ts';

export interface Prompt {
  readonly system: string;
  readonly user: string;
  readonly temperature: number;
  readonly maxTokens: number;
}

const Completion = z.object({
  choices: z.array(z.object({ message: z.object({ content: z.string() }) })),
});

export async function chat(
  server: RemoteModel,
  { system, user, temperature, maxTokens }: Prompt,
): Promise<string> {
  const reply = await post(server, 'chat/completions', {
    messages: [
      { role: 'system', content: system },
      { role: 'user', content: user },
    ],
    temperature,
    max_tokens: maxTokens,
  });
  const text = Completion.safeParse(reply).data?.choices[0]?.message.content.trim();
  if (text) return text;
  throw unusable(server, 'sent a reply without text');
}
