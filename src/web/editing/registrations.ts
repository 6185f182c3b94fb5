import { viewPoint } from '../../http/route.ts';
import { type Registration, register } from '../../kernel/registry.ts';
import { keptUploadView } from '../forms/kept-upload-view.ts';
import { widgetPoint } from '../forms/widget.ts';
import { widgetRegistrations } from '../forms/widgets/registrations.ts';
import { messagesView } from '../manage/client-messages.ts';
import { scriptSettingPoint } from '../resources/script-settings.ts';
import { viewletPoint } from '../viewlets.ts';
import { editViews } from './edit-views.ts';
import { eventTimeWidget } from './event-fields.ts';
import { lockViewlet } from './lock-notice.tsx';

export const editingRegistrations: readonly Registration[] = [
  ...widgetRegistrations,
  ...register(widgetPoint, [eventTimeWidget]),
  ...register(viewletPoint, [lockViewlet]),
  ...register(scriptSettingPoint, [{ name: 'userId', value: ({ scope }) => scope.actor.id ?? undefined }]),
  ...register(viewPoint, [...editViews, keptUploadView, messagesView]),
];
