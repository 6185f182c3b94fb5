import { viewPoint } from '../../http/route.ts';
import { type Registration, register } from '../../kernel/registry.ts';
import { keptUploadView } from '../forms/kept-upload-view.ts';
import { widgetRegistrations } from '../forms/widgets/registrations.ts';
import { messagesView } from '../manage/client-messages.ts';
import { editViews } from './edit-views.ts';

export const editingRegistrations: readonly Registration[] = [
  ...widgetRegistrations,
  ...register(viewPoint, [...editViews, keptUploadView, messagesView]),
];
