import { PleachError } from '../kernel/errors.ts';
import { type Registration, register } from '../kernel/registry.ts';
import { portletTypePoint } from '../portlets/definitions.ts';
import type { Fields, ValuesOf } from '../schema/field.ts';
import { isFileKind } from '../schema/field.ts';
import type { InterfaceRef } from '../schema/interfaces.ts';
import { portletRendererPoint } from '../web/portlets/renderer.ts';
import { type Markup, type PageCall, pageCall } from './pages.ts';
import { keyOf, type Part } from './services.ts';

/** With a title it is a kind of portlet that editors can add. Without, another way to show the one of its name. */
export interface PortletDefinition<F extends Fields = Fields, For = InterfaceRef> extends Part<For> {
  readonly title?: string;
  readonly description?: string;
  /** What editors can set. They can't be files or images. */
  readonly fields?: F;
  /** Gives nothing where there is nothing to show. */
  render(call: PageCall<For> & { readonly settings: ValuesOf<F> }): Markup | Promise<Markup>;
}

export function portlet<const F extends Fields = Fields, const For extends InterfaceRef = string>(
  definition: PortletDefinition<F, For>,
): PortletDefinition {
  return definition as PortletDefinition;
}

export function registerPortlet(definition: PortletDefinition): Registration[] {
  refuseUnusableFields(definition);
  const { name, title, description, fields = {}, overrides } = definition;
  return [
    ...register(
      portletTypePoint,
      title === undefined ? [] : [{ name, title, description, fields, overrides }],
    ),
    ...register(portletRendererPoint, [
      {
        ...keyOf(definition),
        render: (call) => definition.render({ ...pageCall(call), settings: call.settings }),
      },
    ]),
  ];
}

function refuseUnusableFields({ name, title, fields }: PortletDefinition): void {
  if (fields && title === undefined) {
    throw new PleachError('Misconfigured', `The portlet '${name}' has fields, and so needs a title.`);
  }
  const [upload] = Object.entries(fields ?? {}).find(([, { kind }]) => isFileKind(kind)) ?? [];
  if (upload === undefined) return;
  throw new PleachError(
    'Misconfigured',
    `The field '${upload}' of the portlet '${name}' can't hold an upload. Make it a relation to a File or an Image.`,
  );
}
