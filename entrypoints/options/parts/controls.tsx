import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { connectionLabel } from '../../../lib/ui/format.ts';
import { t } from '../../../lib/ui/strings.ts';

interface FieldProps {
  label: string;
  hint?: string;
  /** Puts the label beside the control, as in a toolbar. */
  isInline?: boolean;
}

interface TextProps extends FieldProps {
  value: string;
  onInput(value: string): void;
  type?: 'text' | 'password' | 'search' | 'datetime-local';
  /** Makes it a text area. */
  rows?: number;
  isRequired?: boolean;
  placeholder?: string;
  /** Makes the form refuse to be sent, with this message. */
  error?: string;
}

function Hint({ id, hint }: { id: string; hint?: string }): VNode | null {
  return hint ? (
    <p class="hint" id={`${id}-hint`}>
      {hint}
    </p>
  ) : null;
}

export function TextField(props: TextProps): VNode {
  const { label, hint, isInline, value, onInput, type = 'text', rows, isRequired, placeholder, error } = props;
  const id = useId();
  const shared = {
    id,
    value,
    required: isRequired,
    placeholder,
    autocomplete: 'off',
    spellcheck: false,
    'aria-describedby': hint ? `${id}-hint` : undefined,
    ref: (control: HTMLInputElement | HTMLTextAreaElement | null) => control?.setCustomValidity(error ?? ''),
    onInput: (event: { currentTarget: { value: string } }) => onInput(event.currentTarget.value),
  };
  return (
    <div class={isInline ? 'inline-field grow' : 'field'}>
      <label for={id}>{label}</label>
      {rows ? <textarea rows={rows} {...shared} /> : <input type={type as 'text'} {...shared} />}
      <Hint id={id} hint={hint} />
    </div>
  );
}

interface SelectProps<Value extends string> extends FieldProps {
  value: Value;
  options: readonly (readonly [value: Value, label: string])[];
  onChange(value: Value): void;
}

export function SelectField<Value extends string>(props: SelectProps<Value>): VNode {
  const { label, hint, isInline, value, options, onChange } = props;
  const id = useId();
  return (
    <div class={isInline ? 'inline-field' : 'field'}>
      <label for={id}>{label}</label>
      <select
        id={id}
        value={value}
        aria-describedby={hint ? `${id}-hint` : undefined}
        onChange={(event) => onChange(event.currentTarget.value as Value)}
      >
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
      <Hint id={id} hint={hint} />
    </div>
  );
}

interface ConnectionProps extends Partial<FieldProps> {
  value: Connection;
  options: Connection[];
  onChange(connectionId: string): void;
}

export function ConnectionField({ value, options, ...rest }: ConnectionProps): VNode {
  const named = options.map((one) => [one.id, connectionLabel(one)] as const);
  return <SelectField label={t('listConnection')} value={value.id} options={named} {...rest} />;
}

interface CheckProps extends FieldProps {
  checked: boolean;
  isDisabled?: boolean;
  onChange(checked: boolean): void;
}

export function Checkbox({ label, hint, checked, isDisabled, onChange }: CheckProps): VNode {
  const id = useId();
  return (
    <div>
      <label class="check">
        <input
          type="checkbox"
          checked={checked}
          disabled={isDisabled}
          aria-describedby={hint ? `${id}-hint` : undefined}
          onChange={(event) => onChange(event.currentTarget.checked)}
        />
        {label}
      </label>
      <Hint id={id} hint={hint} />
    </div>
  );
}

/** The buttons of one choice, for a `fieldset` that names it. */
export function Radios<Value extends string>({
  value,
  options,
  onChange,
}: Omit<SelectProps<Value>, keyof FieldProps>): VNode {
  const name = useId();
  return (
    <>
      {options.map(([option, text]) => (
        <label key={option} class="check">
          <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
          {text}
        </label>
      ))}
    </>
  );
}

interface FlagProps extends FieldProps {
  value: boolean | undefined;
  /** Offers to leave it as it is, which a checkbox cannot. */
  isPartial?: boolean;
  onChange(value: boolean | undefined): void;
}

export function FlagField({ value, isPartial, onChange, ...field }: FlagProps): VNode {
  if (!isPartial) return <Checkbox {...field} checked={value === true} onChange={onChange} />;
  const options = Object.entries({ '': t('keepAsIs'), true: t('yes'), false: t('no') });
  const choose = (chosen: string): void => onChange(chosen ? chosen === 'true' : undefined);
  return <SelectField {...field} value={String(value ?? '')} options={options} onChange={choose} />;
}
