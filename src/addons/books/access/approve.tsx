import { type Markup, PleachError, type Site, type User, type ViewCall, view } from '../../../index.ts';
import { addressOf, mailGranted } from './mails.ts';
import { BookOwner } from './owner.ts';
import { endRequest, grantAccess, waitingFor } from './requests.ts';

export const SHARE = 'Sharing page: Delegate roles';

const ROUTE = { name: 'book-share', for: BookOwner.id, permission: SHARE } as const;

/** Mail programs open links by themselves, so the link only asks. */
export const shareView = view({
  ...ROUTE,
  title: 'Requests to read',
  async render(call) {
    const { context, site, request, t } = call;
    const waiting = await waitingFor(site, context);
    const asked = request.query.get('userid');
    const ids = asked === null ? waiting.map(({ userId }) => userId) : [asked];

    const cards: Markup[] = [];
    for (const id of ids) {
      const time = waiting.find(({ userId }) => userId === id)?.time;
      cards.push(renderRequest(call, await userNamed(site, id), time));
    }
    return (
      <div class="single-form">
        <h1 class="documentFirstHeading">{t('Requests to read')}</h1>
        <p class="form-lead">
          {cards.length > 0
            ? t('Whoever you approve can read all of “{book}”.', { book: context.title })
            : t('Nobody is waiting to read “{book}”.', { book: context.title })}
        </p>
        {cards}
      </div>
    );
  },
});

export const decideView = view({
  ...ROUTE,
  method: 'POST',
  async render({ context, site, request, seeOther, t }) {
    const sent = await request.form();
    const user = await userNamed(site, sent.get('userid') ?? request.query.get('userid') ?? '');
    const [list, values] = [`${context.url}/@@book-share`, { name: user.title }];
    if (sent.has('decline')) {
      await endRequest(site, user.id, context);
      return seeOther(list, t('The request of {name} has been declined.', values));
    }

    await grantAccess(site, user, context);
    const message = (await mailGranted(site, user, context))
      ? t('{name} can now read the book, and has been told by mail.', values)
      : t('{name} can now read the book. No mail could be sent, so please tell them.', values);
    return seeOther(list, message);
  },
});

/** Sharing shows anyone's name. An address is shown only of those who have asked. */
function renderRequest({ context, site, show, t }: ViewCall, user: User, time: number | undefined): Markup {
  return (
    <form key={user.id} class="form card" method="post" action={`${context.url}/@@book-share`}>
      <h2>{user.title}</h2>
      {time === undefined ? (
        <p>
          {site.as(user).can('View', context)
            ? t('They can already read it.')
            : t('They have no request waiting.')}
        </p>
      ) : (
        <p>
          {addressOf(user) ?? user.id} · {show.date(new Date(time), { withTime: true })}
        </p>
      )}
      <input type="hidden" name="userid" value={user.id} />
      <div class="formControls">
        <button type="submit" class="button">
          {t('Approve')}
        </button>
        {time !== undefined && (
          <button type="submit" class="button quiet" name="decline" value="1">
            {t('Decline')}
          </button>
        )}
      </div>
    </form>
  );
}

async function userNamed(site: Site, id: string): Promise<User> {
  const user = await site.asSystem().users.get(id);
  if (user) return user;
  throw new PleachError('NotFound', `There is no user '${id}'. The account may have been deleted since.`);
}
