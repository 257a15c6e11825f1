import type { VNode } from 'preact';
import { SelectField, TextField } from '../controls/fields';
import { t } from '../text';

export interface CodeParameters {
  algorithm: string;
  digits: string;
  period: string;
  counter: string;
}

const same = (value: string): [string, string] => [value, value];
const ALGORITHMS = ['SHA1', 'SHA224', 'SHA256', 'SHA384', 'SHA512'].map(same);
const DIGITS = ['5', '6', '7', '8', '9', '10'].map(same);

interface Props {
  type: string;
  value: CodeParameters;
  onChange: (changes: Partial<CodeParameters>) => void;
}

/** Only TOTP and HOTP have parameters; the other kinds fix theirs. */
export function CodeSettings({ type, value, onChange }: Props): VNode | null {
  if (type !== 'totp' && type !== 'hotp') return null;
  const timing = type === 'hotp' ? 'counter' : 'period';
  return (
    <div class="trio">
      <SelectField
        label={t('ui.codes.algorithm')}
        options={ALGORITHMS}
        value={value.algorithm}
        onChange={(algorithm) => onChange({ algorithm })}
      />
      <SelectField
        label={t('ui.codes.digits')}
        options={DIGITS}
        value={value.digits}
        onChange={(digits) => onChange({ digits })}
      />
      <TextField
        label={t(type === 'hotp' ? 'ui.codes.counter' : 'ui.codes.period')}
        value={value[timing]}
        onChange={(text) => onChange({ [timing]: text })}
      />
    </div>
  );
}
