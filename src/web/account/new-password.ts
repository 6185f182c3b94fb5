import { ValidationError } from '../../kernel/errors.ts';
import { msg } from '../../kernel/translator.ts';
import type { Fields } from '../../schema/field.ts';
import { field } from '../../schema/field-builders.ts';
import type { Values } from '../../store/item.ts';
import { PASSWORD_LENGTH } from '../../users/passwords.ts';

export const NEW_PASSWORD_FIELDS: Fields = {
  password: field.password({
    title: msg('New password'),
    description: msg('At least 8 characters. A few unrelated words make a good one.'),
    required: true,
    minLength: PASSWORD_LENGTH.min,
    maxLength: PASSWORD_LENGTH.max,
  }),
  password_ctl: field.password({ title: msg('Confirm password'), required: true }),
};

export function confirmedPassword({ password, password_ctl: again }: Values): string {
  if (password === again) return String(password);
  throw new ValidationError([
    { code: 'Invalid', field: 'password_ctl', message: msg('The passwords differ.') },
  ]);
}
