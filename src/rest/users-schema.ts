import type { Call, Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { type JsonObject, own } from '../kernel/json.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import type { Field, Fields } from '../schema/field.ts';
import { field } from '../schema/field-builders.ts';
import { fieldSchema, type SchemaLinks } from '../schema/json-schema-field.ts';
import { canReadField, canWriteField } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { readSetting } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import { PORTRAIT_FIELD } from '../users/portrait.ts';
import { profileFields, registrationProperties, STOCK_USER_FIELDS } from '../users/properties.ts';
import { emailAsLogin } from '../users/settings.ts';
import { siteLinks } from './panel.ts';

export const userSchemaService: Service = {
  name: '@userschema',
  method: 'GET',
  for: ROOT_TYPE,
  permission: VIEW,
  segments: 1,
  handle(call) {
    const { site } = call.scope;
    const [form] = call.segments;
    if (form === undefined) return schemaOf(call, { ...profileFields(site), portrait: PORTRAIT_FIELD });
    if (form === 'registration') return schemaOf(call, registrationFields(site));
    throw new PleachError('NotFound', `Resource not found: ${call.request.url}`);
  },
};

function registrationFields(site: Site): Fields {
  return {
    ...registrationProperties(site),
    ...(!readSetting(site, emailAsLogin) && {
      username: field.textLine({ title: 'User Name', required: true }),
    }),
    password: field.password({ title: 'Password', required: true }),
    password_ctl: field.password({ title: 'Confirm password', required: true }),
    mail_me: field.bool({ title: 'Mail a link to set the password', default: false }),
  };
}

function schemaOf({ scope, context: { item } }: Call, all: Fields): JsonObject {
  const fields = Object.entries(all).filter(
    ([, each]) => canReadField(scope, each, item) && canWriteField(scope, each, item),
  );
  const links = siteLinks(scope);
  return {
    fieldsets: [{ behavior: 'plone', fields: fields.map(([name]) => name), id: 'default', title: 'Default' }],
    properties: Object.fromEntries(fields.map(([name, each]) => [name, propertySchema(name, each, links)])),
    required: fields.filter(([, each]) => each.required).map(([name]) => name),
    type: 'object',
  };
}

/** The stock properties' limits only guard the server, and forms have no use for them. */
function propertySchema(name: string, property: Field, links: SchemaLinks): JsonObject {
  const isStock = own(STOCK_USER_FIELDS, name)?.maxLength === property.maxLength;
  return {
    ...fieldSchema(name, isStock ? { ...property, maxLength: undefined } : property, links),
    ...(property.widget === 'url' && { factory: 'URL' }),
  };
}
