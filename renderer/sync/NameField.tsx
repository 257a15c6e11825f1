import type { VNode } from 'preact';
import { TextField } from '../controls/fields';
import { sync as words } from '../wording/sync';

export function NameField(props: {
  value: string;
  onChange: (name: string) => void;
  first?: boolean;
}): VNode {
  return <TextField label={words.computerName} hint={words.computerNameHint} {...props} />;
}
