import { localTranslator } from '../src/messages/local';
import { region } from './region';

/** The text of the windows and of the rescue page. See docs/internals/messages.md. */
export const { t, rich } = localTranslator(region);
