import { own } from '../../kernel/json.ts';
import type { Field } from '../field.ts';

const STOCK_PACKAGES = /^(z3c\.form|plone\.(app\.(z3cform|textfield|widgets)|formwidget|schema|z3cform))\./;

/** Plone has moved its widgets between modules, so they are known by class, without `Widget` or `FieldWidget`. */
const EFFECTS: Readonly<Record<string, Partial<Field>>> = {
  Link: { holds: 'link' },
  Radio: { widget: 'radio' },
  CheckBox: { widget: 'checkbox' },
  TextArea: { widget: 'textarea' },
  Password: { widget: 'password' },
  QueryString: { widget: 'querystring' },
  Wysiwyg: { widget: 'richtext' },
};

/** Those that do what the field's kind does here anyway. */
const USUAL =
  /^(Text(Lines)?|(Ajax|Ordered|Collection)?Select2?|SingleCheckBox(Bool)?|Date(time)?|Time|RichText|RelatedItems|ContentBrowser|Named(File|Image)|Email|URI|JSON|Multi)$/;

const CLASSES: Readonly<Record<string, string>> = {
  radio: 'z3c.form.browser.radio.RadioFieldWidget',
  checkbox: 'z3c.form.browser.checkbox.CheckBoxFieldWidget',
  textarea: 'z3c.form.browser.textarea.TextAreaFieldWidget',
  password: 'z3c.form.browser.password.PasswordFieldWidget',
  querystring: 'plone.app.z3cform.widgets.querystring.QueryStringFieldWidget',
};

/** What a stock widget means for its field. Undefined for any other. */
export function effectOfWidget(className: string): Partial<Field> | undefined {
  const name = /\.(\w+?)(Field)?Widget$/.exec(className)?.[1];
  if (name === undefined || !STOCK_PACKAGES.test(className)) return undefined;
  return USUAL.test(name) ? {} : own(EFFECTS, name);
}

export function widgetClassOf({ holds, widget = '' }: Field): string | undefined {
  return holds === 'link' ? 'plone.app.z3cform.widgets.link.LinkFieldWidget' : own(CLASSES, widget);
}
