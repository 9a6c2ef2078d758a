interface Stored<Value> {
  get(): Value | undefined;
  set(value: Value | undefined): void;
}

/** A value that the browser keeps. Where storage is blocked, the pages carry on without it. */
export function stored<Value>(area: 'localStorage' | 'sessionStorage', name: string): Stored<Value> {
  const key = `plangate:${name}`;
  return {
    get() {
      try {
        return JSON.parse(window[area].getItem(key) ?? '') as Value;
      } catch {
        return undefined;
      }
    },
    set(value) {
      try {
        if (value === undefined) window[area].removeItem(key);
        else window[area].setItem(key, JSON.stringify(value));
      } catch {
        // Nothing depends on it but convenience.
      }
    },
  };
}
