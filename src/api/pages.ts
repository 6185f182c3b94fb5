import type { ComponentChildren } from 'preact';
import { Reply, type ReplyOptions, withHeaders } from '../http/reply.ts';
import type { Call, Route } from '../http/route.ts';
import type { JsonObject } from '../kernel/json.ts';
import type { Placed } from '../kernel/ordering.ts';
import type { Translator } from '../kernel/translator.ts';
import type { InterfaceRef } from '../schema/interfaces.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import type { BlockRenderer } from '../web/blocks/render.tsx';
import { toHtml } from '../web/contained.tsx';
import { policyFor } from '../web/frame/policy.ts';
import { sendScreen } from '../web/frame/send-screen.tsx';
import type { Layout } from '../web/layout.ts';
import { seeOther } from '../web/messages.ts';
import type { Viewlet } from '../web/viewlets.ts';
import { type PageKit, pageKit } from './page-kit.tsx';
import { keyOf, type Part, publicCall, type ServiceCall, toService } from './services.ts';

/** JSX, text, or nothing. Text is always escaped. */
export type Markup = ComponentChildren;

export interface PageCall<For = string> extends ServiceCall<For> {
  /** Translates into the language of this request. */
  readonly t: Translator;
  /** The stock pieces of a page. */
  readonly show: PageKit;
}

export interface ViewCall<For = string> extends PageCall<For> {
  /** Where a form leads once it has worked, and what the next page says. */
  seeOther(url: string, message?: string): Reply;
  /** The page that returning `content` would give, with a status or headers of its own. */
  framed(content: Markup, options: ReplyOptions): Promise<Reply>;
  /** A whole `<html>` element, outside the site's frame and under its content security policy. */
  unframed(document: Markup): Reply;
}

/** A page at `@@name`, inside the site's frame. */
export interface ViewDefinition<For = InterfaceRef> extends Part<For> {
  /** GET unless given. A POST runs in one transaction. */
  readonly method?: 'GET' | 'POST';
  readonly permission: string;
  /** For the window. It is translated, and is the item's unless given. */
  readonly title?: string;
  readonly segments?: number;
  /** As for a service. */
  readonly cacheable?: boolean;
  /** Gives what goes into `#content`, or a reply of its own. */
  render(call: ViewCall<For>): Markup | Reply | Promise<Markup | Reply>;
}

/** One way to show an item. A type offers it by naming it in `views` or `defaultView`. */
export interface LayoutDefinition<For = InterfaceRef> extends Part<For> {
  render(call: PageCall<For>): Markup | Reply | Promise<Markup | Reply>;
}

export interface ViewletDefinition<For = InterfaceRef> extends Part<For>, Placed {
  /** Such as `plone.portalheader`. */
  readonly manager: string;
  /** View unless given. With `Public`, the context may be one that the reader can't view, and has no values then. */
  readonly permission?: string;
  render(call: PageCall<For> & { readonly view: string }): Markup | Promise<Markup>;
}

export interface BlockDefinition extends Pick<Part<string>, 'overrides'> {
  /** The block's `@type`. */
  readonly type: string;
  /** `data` is as a client stored it, so any key may be missing or hold anything. */
  render(call: PageCall & { readonly data: JsonObject }): Markup | Promise<Markup>;
}

/** The frame is drawn around refusals too, where a careless viewlet must not show what was refused. */
const CLOSED = { title: '', description: '', state: null, values: {} };

export function view<const For extends InterfaceRef = string>(
  definition: ViewDefinition<For>,
): ViewDefinition {
  return definition as ViewDefinition;
}

export function layout<const For extends InterfaceRef = string>(
  definition: LayoutDefinition<For>,
): LayoutDefinition {
  return definition as LayoutDefinition;
}

export function viewlet<const For extends InterfaceRef = string>(
  definition: ViewletDefinition<For>,
): ViewletDefinition {
  return definition as ViewletDefinition;
}

export function toView(definition: ViewDefinition): Route {
  const { name, method = 'GET', title } = definition;
  const framed = async (
    call: Call,
    content: Markup,
    { status, headers }: ReplyOptions = {},
  ): Promise<Reply> => {
    const heading = title === undefined ? pageCall(call).context.title : call.t(title);
    const reply = await sendScreen(call, { title: heading, template: name, content, status });
    return headers ? withHeaders(reply, headers) : reply;
  };
  const serviceFor = (call: Call): Route =>
    toService({
      ...definition,
      method,
      handle: (given) =>
        definition.render({
          ...pageCall(call),
          ...given,
          seeOther: (url, message) => seeOther(call, url, message),
          framed: (content, options) => framed(call, content, options),
          unframed: (document) =>
            Reply.html(`<!doctype html>${toHtml(document)}`, {
              headers: { 'content-security-policy': policyFor(call) },
            }),
        }),
    });

  return {
    ...keyOf(definition),
    method,
    permission: definition.permission,
    segments: definition.segments,
    cacheable: definition.cacheable ?? false,
    async handle(call) {
      const content = (await serviceFor(call).handle(call)) as Markup | Reply;
      return content instanceof Reply ? content : framed(call, content);
    },
  };
}

export function toLayout(definition: LayoutDefinition): Layout {
  return { ...keyOf(definition), render: (page) => definition.render(pageCall(page)) };
}

export function toViewlet(definition: ViewletDefinition): Viewlet {
  const { manager, permission, before, after } = definition;
  return {
    ...keyOf(definition),
    ...{ manager, permission, before, after },
    render: (call) => definition.render({ ...pageCall(call), view: call.screen.template }),
  };
}

export function toBlock({ type, overrides, render }: BlockDefinition): BlockRenderer {
  return { type, overrides, render: ({ data }, page) => render({ ...pageCall(page), data }) };
}

export function pageCall(call: Call): PageCall<InterfaceRef> {
  const given = publicCall(call);
  const isOpen = can(call.scope, VIEW, call.context.item);
  const context = isOpen ? given.context : Object.assign(given.context, CLOSED);
  return { ...given, context, t: call.t, show: pageKit(call) };
}
