import { locateWith } from '../content/locate.ts';
import type { Call, Route } from '../http/route.ts';
import type { Overriding } from '../kernel/registry.ts';
import type { Fields, ValuesOf } from '../schema/field.ts';
import type { InterfaceRef } from '../schema/interfaces.ts';
import { transact } from '../site/scope.ts';
import type { Values } from '../store/item.ts';
import type { AccountQuestion } from '../users/account-questions.ts';
import { formViews, type SimpleForm } from '../web/forms/simple-form.tsx';
import { seeOther } from '../web/messages.ts';
import { type PageCall, pageCall } from './pages.ts';
import { keyOf, type Part, publicCall, type ServiceCall } from './services.ts';
import { readOnlySite, type Site, writableSite } from './site.ts';
import { toUser, type User } from './users-api.ts';

/** A page at `@@name` with the stock widgets and one button. What is refused comes back with all input. */
export interface FormDefinition<For = InterfaceRef, F extends Fields = Fields> extends Part<For> {
  readonly permission: string;
  /** Its own text has been translated, and its fields' is later. */
  describe(call: PageCall<For>): FormDescription<F> | Promise<FormDescription<F>>;
  /** Gets valid values, in one transaction, and says where to go on and what the page there says. */
  submit(
    values: NoInfer<ValuesOf<F>>,
    call: ServiceCall<For> & Pick<PageCall, 't'>,
  ): Promise<{ readonly url: string; readonly message?: string }>;
}

export interface FormDescription<F extends Fields = Fields> {
  readonly title: string;
  readonly lead?: string;
  readonly fields: F;
  readonly values?: Values;
  readonly button: string;
}

/** Fields of the forms that register or add a user, and keys of `POST @users`. They are not stored. */
export interface AccountQuestionDefinition extends Overriding {
  readonly name: string;
  fields(site: Site): Fields | Promise<Fields>;
  /** Runs in the transaction that adds the user: as whoever adds them, or as the system where they register. */
  handle(answers: { user: User; values: Values; isSelf: boolean }, site: Site): unknown;
}

export function form<const F extends Fields, const For extends InterfaceRef = string>(
  definition: FormDefinition<For, F>,
): FormDefinition {
  return definition as unknown as FormDefinition;
}

export function toFormViews(definition: FormDefinition): Route[] {
  const { permission } = definition;
  const describe = async (call: Call): Promise<SimpleForm> => ({
    ...(await definition.describe(pageCall(call))),
    async act(values) {
      const { url, message } = await transact(call.scope, async (scope) => {
        const context = await locateWith(scope, permission, call.context.item);
        return definition.submit(values, {
          ...publicCall({ ...call, scope, context }, writableSite),
          t: call.t,
        });
      });
      return seeOther(call, url, message);
    },
  });
  return formViews({ ...keyOf(definition), permission, cacheable: false }, describe);
}

export function toAccountQuestion(definition: AccountQuestionDefinition): AccountQuestion {
  return {
    ...definition,
    fields: (scope) => definition.fields(readOnlySite(scope)),
    handle: async ({ user, ...rest }, scope) =>
      definition.handle({ ...rest, user: await toUser(scope, user) }, writableSite(scope)),
  };
}
