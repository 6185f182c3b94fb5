import { viewPoint } from '../../../http/route.ts';
import { type Registration, register } from '../../../kernel/registry.ts';
import { canSendMail } from '../../../mail/settings.ts';
import { sendTestMail } from '../../../mail/test-mail.ts';
import { ROOT_TYPE } from '../../../schema/content-type.ts';
import { viewletPoint } from '../../viewlets.ts';
import { Act, actAndReturn } from '../parts.tsx';
import { setupUrl } from '../setup-page.tsx';

const permission = 'Plone Site Setup: Mail';

export const mailTest: readonly Registration[] = [
  ...register(viewletPoint, [
    {
      name: 'pleach.mail-test',
      manager: 'pleach.controlpanel.mail',
      permission,
      render: (call) =>
        canSendMail(call.scope.site) && (
          <Act url={setupUrl(call, 'mail-test')} entries={{}} look="">
            {call.t('Send a test with the saved settings')}
          </Act>
        ),
    },
  ]),
  ...register(viewPoint, [
    {
      name: 'mail-test',
      method: 'POST',
      for: ROOT_TYPE,
      permission,
      handle: (call) =>
        actAndReturn(call, setupUrl(call, 'mail-controlpanel'), async () =>
          call.t('The mail server has taken a message for {address}.', {
            address: await sendTestMail(call.scope, call.context.item),
          }),
        ),
    },
  ]),
];
