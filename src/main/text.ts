import { localTranslator } from '../messages/local';

/** Filled in when Electron is ready, as only then does it know the system's. */
export const textRegion = { locale: 'en' };

/** The text of menus, system dialogs and notifications. See docs/internals/messages.md. */
export const { t } = localTranslator(textRegion);
