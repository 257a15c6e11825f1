import { Eye, EyeOff } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import type { PlainKind } from '../../src/messages/message';
import { t } from '../text';
import { IconButton } from './Button';

interface FieldProps<Value = string> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
  hint?: string;
  /** Takes the focus when its screen or dialog appears. */
  first?: boolean;
}

interface ControlProps {
  id: string;
  'aria-describedby': string | undefined;
  'data-first': boolean | undefined;
}

function Field(
  props: Pick<FieldProps, 'label' | 'hint' | 'first'> & { control: (props: ControlProps) => VNode },
): VNode {
  const id = useId();
  const hintId = props.hint === undefined ? undefined : `${id}-hint`;
  return (
    <div class="field">
      <label for={id}>{props.label}</label>
      {props.control({ id, 'aria-describedby': hintId, 'data-first': props.first })}
      {hintId && (
        <p id={hintId} class="detail">
          {props.hint}
        </p>
      )}
    </div>
  );
}

export function TextField(props: FieldProps & { look?: 'code' | 'lines'; suggestions?: string[] }): VNode {
  const { value, onChange, look, suggestions } = props;
  const onInput = (event: { currentTarget: { value: string } }): void => onChange(event.currentTarget.value);
  const control = (shared: ControlProps): VNode =>
    look === 'lines' ? (
      <textarea {...shared} rows={3} dir="auto" value={value} onInput={onInput} />
    ) : (
      <>
        <input
          {...shared}
          type="text"
          class={look}
          dir="auto"
          autocomplete="off"
          value={value}
          onInput={onInput}
        />
        {suggestions && suggestions.length > 0 && (
          <div class="chips">
            {suggestions.map((suggestion) => (
              <button key={suggestion} type="button" class="chip" onClick={() => onChange(suggestion)}>
                <bdi>{suggestion}</bdi>
              </button>
            ))}
          </div>
        )}
      </>
    );
  return <Field {...props} control={control} />;
}

/** `credential` marks an existing password, as opposed to a new one. */
export function PasswordField(props: FieldProps & { credential?: boolean }): VNode {
  const [shown, setShown] = useState(false);
  const control = (shared: ControlProps): VNode => (
    <div class="with-button">
      <input
        {...shared}
        {...(shown ? { type: 'text' as const } : { type: 'password' as const })}
        autocomplete="off"
        data-password
        data-credential={props.credential}
        value={props.value}
        onInput={(event) => props.onChange(event.currentTarget.value)}
      />
      <IconButton
        icon={shown ? EyeOff : Eye}
        label={shown ? t('ui.hide') : t('ui.show')}
        onClick={() => setShown(!shown)}
      />
    </div>
  );
  return <Field {...props} control={control} />;
}

type Options<Value> = readonly (readonly [Value, string])[];

export function Select<Value extends string | number>(
  props: Pick<FieldProps<Value>, 'value' | 'onChange'> & {
    options: Options<Value>;
    name?: string;
    control?: ControlProps;
  },
): VNode {
  const { options, value, onChange } = props;
  const choose = (index: number): void => {
    const option = options[index];
    if (option) onChange(option[0]);
  };
  return (
    <select
      {...props.control}
      aria-label={props.name}
      value={value}
      onChange={(event) => choose(event.currentTarget.selectedIndex)}
    >
      {options.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function SelectField<Value extends string | number>(
  props: FieldProps<Value> & { options: Options<Value> },
): VNode {
  return <Field {...props} control={(control) => <Select {...props} control={control} />} />;
}

export function optionsFrom<Value extends string>(kinds: Record<Value, PlainKind>): Options<Value> {
  return (Object.entries(kinds) as [Value, PlainKind][]).map(([value, kind]) => [value, t(kind)]);
}

interface CheckboxProps {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: ComponentChildren;
}

export function Checkbox({ checked, onChange, children }: CheckboxProps): VNode {
  return (
    <label class="checkbox">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.currentTarget.checked)} />
      <span class="grow">{children}</span>
    </label>
  );
}
