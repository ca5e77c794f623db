import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";

interface ButtonProps {
  readonly look?: "main" | "plain" | "link";
  /** It keeps the focus, which a disabled button would lose. */
  readonly busy?: boolean;
  /** Without it, the button submits its form. */
  readonly onClick?: () => void;
  /** Said after the label, to tell the buttons of a table's rows apart. */
  readonly about?: string;
  readonly children: ComponentChildren;
}

export function Button({ look = "plain", busy, onClick, about, children }: ButtonProps) {
  return (
    <button type={onClick ? "button" : "submit"} class={look} aria-disabled={busy} onClick={() => busy || onClick?.()}>
      {children}
      {about && <span class="unseen">, {about}</span>}
    </button>
  );
}

export function Form({ onSubmit, children }: { readonly onSubmit: () => void; readonly children: ComponentChildren }) {
  const submit = (event: Event) => {
    event.preventDefault();
    onSubmit();
  };
  return (
    <form class="fields" onSubmit={submit}>
      {children}
    </form>
  );
}

interface FieldProps<T> {
  readonly label: string;
  readonly value: T;
  readonly onChange: (value: T) => void;
}

export function TextField({ label, value, onChange }: FieldProps<string>) {
  return (
    <label class="field">
      <span>{label}</span>
      <input
        type="text"
        required
        autocomplete="off"
        value={value}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </label>
  );
}

interface ChoiceProps<T> extends FieldProps<T> {
  readonly options: readonly (readonly [value: T, label: string])[];
}

/** A `required` one keeps its form from being sent while its value is empty. */
export function Select<T extends string>({
  label,
  value,
  options,
  required,
  onChange,
}: ChoiceProps<T> & { readonly required?: boolean }) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select id={id} required={required} value={value} onChange={(event) => onChange(event.currentTarget.value as T)}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

/** Radio buttons drawn as one row. */
export function Switch<T extends string>({ label, value, options, onChange }: ChoiceProps<T>) {
  const name = useId();
  return (
    <fieldset class="switch">
      <legend class="unseen">{label}</legend>
      {options.map(([option, text]) => (
        <label key={option}>
          <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
          {text}
        </label>
      ))}
    </fieldset>
  );
}

export const optionsOf = <T extends string>(labels: Record<T, string>) => Object.entries(labels) as [T, string][];
