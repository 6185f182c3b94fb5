import { expect, test } from 'vitest';
import { sourcesOf, startAnswering } from './site.ts';

test('a model in this process finds pages that share no word with the question', async () => {
  const { visitor, models, write, ask } = await startAnswering({
    logLevel: 'warn',
    variables: {
      EMBEDDING_BASE_URL: 'local',
      EMBEDDING_MODEL: 'Xenova/all-MiniLM-L6-v2',
      EMBEDDING_DIMENSIONS: '384',
      LLM_BASE_URL: '',
    },
  });
  await write('/a', 'Bicycle parking: racks stand behind our main building.');
  await write('/b', 'Dogs, cats, other animals: not permitted indoors.');
  await write('/c', 'Tuition fees must be paid before each semester.');

  expect(sourcesOf(await ask(visitor, 'Where can I leave my bike?'))).toEqual(['/a']);
  expect(sourcesOf(await ask(visitor, 'Are pets allowed inside?'))).toEqual(['/b']);
  expect((await ask(visitor, 'Who composed The Magic Flute?')).kind).toBe('none');
  expect(models.requests).toEqual([]);
}, 90_000);
