import type { ReactNode } from 'react';

interface SegmentsProps<Value> {
  label: string;
  choices: (readonly [Value, string])[];
  value: Value;
  onChange: (value: Value) => void;
}

/** One choice among a few. With nothing to choose between, it is not shown. */
export function Segments<Value>({ label, choices, value, onChange }: SegmentsProps<Value>): ReactNode {
  if (choices.length < 2) return null;
  return (
    <div className="pg-segments" role="group" aria-label={label}>
      {choices.map(([choice, name]) => (
        <button key={name} type="button" aria-pressed={choice === value} onClick={() => onChange(choice)}>
          {name}
        </button>
      ))}
    </div>
  );
}
