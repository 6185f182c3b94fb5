import { extensionPoint, type Overriding } from '../kernel/registry.ts';
import type { Fields } from '../schema/field.ts';
import type { Scope } from '../site/scope.ts';
import type { Values } from '../store/item.ts';
import { siteRoot } from './authority.ts';
import type { User } from './principal.ts';
import { parseProperties } from './properties.ts';

export interface Answers {
  readonly user: User;
  readonly values: Values;
  /** They have registered, and were not added by someone who manages users. */
  readonly isSelf: boolean;
}

/** Something that is asked whenever an account is opened, and that is no property of the user. */
export interface AccountQuestion extends Overriding {
  readonly name: string;
  fields(scope: Scope): Fields | Promise<Fields>;
  /** Runs in the transaction that adds the user. */
  handle(answers: Answers, scope: Scope): unknown;
}

export const accountQuestionPoint = extensionPoint<AccountQuestion>('account question', ({ name }) => name);

export async function accountQuestionFields(scope: Scope): Promise<Fields> {
  const fields = {};
  for (const question of scope.site.registry.all(accountQuestionPoint))
    Object.assign(fields, await question.fields(scope));
  return fields;
}

/** `given.values` is unchecked input, which may hold other keys too. */
export async function handleAnswers(scope: Scope, given: Answers): Promise<void> {
  for (const question of scope.site.registry.all(accountQuestionPoint)) {
    const fields = await question.fields(scope);
    const values = await parseProperties(scope, await siteRoot(scope), fields, { input: given.values });
    await question.handle({ ...given, values }, scope);
  }
}
