import { useLayoutEffect, useState } from "preact/hooks";

/** A value that outlives the view that shows it. */
export class Store<T> {
  private current: T;
  private readonly listeners = new Set<() => void>();

  constructor(value: T) {
    this.current = value;
  }

  get value(): T {
    return this.current;
  }

  set(value: T): void {
    if (Object.is(value, this.current)) return;
    this.current = value;
    for (const listener of [...this.listeners]) listener();
  }

  /** Returns the function that ends the subscription. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }
}

export function useStore<T>(store: Store<T>): T {
  const [, redraw] = useState(0);
  useLayoutEffect(() => store.subscribe(() => redraw((count) => count + 1)), [store]);
  return store.value;
}

/** A store that a reload keeps. Where the browser forbids storage, it lasts as long as the page. */
export function keptStore(area: "localStorage" | "sessionStorage", name: string, usual = ""): Store<string> {
  const store = new Store(usual);
  try {
    store.set(window[area].getItem(`nestcap.${name}`) ?? usual);
    window[area].setItem("nestcap", "");
    store.subscribe(() => window[area].setItem(`nestcap.${name}`, store.value));
  } catch {}
  return store;
}
