import { useId, type ComponentProps, type ReactElement, type ReactNode } from 'react';
import { useProblem } from './form.js';

interface Labelled {
  label: string;
  name: string;
  hint?: ReactNode;
}

type ControlProps = Pick<ComponentProps<'input'>, 'id' | 'name' | 'className' | 'aria-invalid' | 'aria-describedby'>;

function Field({ label, name, hint, render }: Labelled & { render: (props: ControlProps) => ReactNode }): ReactElement {
  const id = useId();
  // The server starts its sentence with the field's name in the API.
  const problem = useProblem(name)?.replaceAll(
    new RegExp(`(^|\\. )${name} `, 'g'),
    (_, start: string) => `${start}${label} `,
  );
  const note = problem ?? hint;
  const noteId = note ? `${id}-note` : undefined;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {render({ id, name, className: 'control', 'aria-invalid': problem !== undefined, 'aria-describedby': noteId })}
      {note && (
        <p id={noteId} className={problem ? 'field-error' : 'muted small'}>
          {note}
        </p>
      )}
    </div>
  );
}

/** Required, unless it says `required={false}`. */
export function Input({ label, name, hint, ...rest }: Labelled & ComponentProps<'input'>): ReactElement {
  return <Field {...{ label, name, hint }} render={(props) => <input required {...props} {...rest} />} />;
}

export function TextArea({ label, name, hint, ...rest }: Labelled & ComponentProps<'textarea'>): ReactElement {
  return <Field {...{ label, name, hint }} render={(props) => <textarea rows={3} {...props} {...rest} />} />;
}

export function Select({ label, name, hint, ...rest }: Labelled & ComponentProps<'select'>): ReactElement {
  return <Field {...{ label, name, hint }} render={(props) => <select {...props} {...rest} />} />;
}

export function Checkbox({ children, ...rest }: ComponentProps<'input'>): ReactElement {
  return (
    <label className="check">
      <input type="checkbox" {...rest} />
      <span>{children}</span>
    </label>
  );
}

export function EmailInput(props: Partial<Labelled> & ComponentProps<'input'>): ReactElement {
  return <Input label="Email" name="email" type="email" autoComplete="email" {...props} />;
}

export function CodeInput(props: Partial<Labelled> & ComponentProps<'input'>): ReactElement {
  return <Input label="Code" name="code" autoComplete="one-time-code" spellCheck={false} {...props} />;
}
