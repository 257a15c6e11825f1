import type { VNode } from 'preact';
import { TextField } from '../controls/fields';
import { t } from '../text';

export function NameField(props: {
  value: string;
  onChange: (name: string) => void;
  first?: boolean;
}): VNode {
  return <TextField label={t('ui.sync.computerName')} hint={t('ui.sync.computerNameHint')} {...props} />;
}
