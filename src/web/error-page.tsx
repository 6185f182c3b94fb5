import type { ComponentChildren } from 'preact';
import type { ErrorPage, Refusal } from '../http/errors.ts';
import type { Call } from '../http/route.ts';
import { sendScreen } from './frame/send-screen.tsx';
import { FirstHeading } from './parts/heading.tsx';
import { LoginForm, returnUrlOf } from './parts/login-form.tsx';

interface Explanation {
  readonly title: string;
  readonly text: string;
  readonly remedy?: ComponentChildren;
}

export const errorPage: ErrorPage = {
  render(refusal, call) {
    const { title, text, remedy } = explain(refusal, call);
    return sendScreen(call, {
      title,
      template: 'error_message',
      status: refusal.status,
      content: (
        <>
          <FirstHeading>{title}</FirstHeading>
          <p class="documentDescription">{text}</p>
          {remedy ?? (
            <p>
              <a href={call.scope.address.url}>Go to the home page</a>
            </p>
          )}
        </>
      ),
    });
  },
};

function explain({ status, message }: Refusal, call: Call): Explanation {
  const { actor, address } = call.scope;
  if (status === 401 && actor.id === null) {
    const remedy = <LoginForm address={address} cameFrom={returnUrlOf(call)} />;
    return { title: 'Log in', text: 'You need to log in to see this page.', remedy };
  }
  if (status === 401) {
    return { title: 'Not allowed', text: `You are logged in as ${actor.id}, who may not see this page.` };
  }
  if (status === 404) {
    return {
      title: 'Page not found',
      text: 'There is nothing at this address. Check it, or try the search.',
    };
  }
  if (status >= 500) {
    return { title: 'Something went wrong', text: "The site couldn't show this page. Try again in a while." };
  }
  return { title: status === 403 ? 'Not allowed' : "That didn't work", text: message };
}
