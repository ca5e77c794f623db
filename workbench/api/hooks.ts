import { useEffect, useState } from "preact/hooks";
import { token } from "../address.ts";
import { Store } from "../store.ts";
import { ApiError } from "./client.ts";

const changes = new Store(0);

/** Makes whatever is still being watched read again at once. */
export const refresh = (): void => changes.set(changes.value + 1);
token.subscribe(refresh);
document.addEventListener("visibilitychange", () => document.hidden || refresh());

const RETRY_MILLISECONDS = 2000;

interface Reading<T> {
  readonly data?: T;
  readonly error?: unknown;
}

/**
 * Reads whenever `key` changes, and again after the milliseconds that `pause` gives. With no `pause`, the first answer
 * is final. A failure keeps what was last read, and is tried again.
 */
export function useReading<T>(
  key: string | undefined,
  read: () => Promise<T>,
  pause?: (data: T) => number,
): Reading<T> {
  const [reading, setReading] = useState<Reading<T> & { readonly key?: string }>({});
  useEffect(() => {
    if (key === undefined) return;
    let timer: number | undefined;
    let latest = 0;
    const stop = () => {
      latest++;
      clearTimeout(timer);
      unsubscribe();
    };
    const look = async () => {
      clearTimeout(timer);
      const turn = ++latest;
      const again = (wait: number) => {
        timer = window.setTimeout(() => document.hidden || look(), wait);
      };
      try {
        const data = await read();
        if (turn !== latest) return;
        setReading({ key, data });
        if (pause) again(pause(data));
        else stop();
      } catch (error) {
        if (turn !== latest) return;
        setReading((before) => ({ key, data: before.key === key ? before.data : undefined, error }));
        // A refusal does not mend itself, and one of the token is tried again when another is given.
        const refused = error instanceof ApiError && error.status >= 400 && error.status < 429;
        if (!refused) again(RETRY_MILLISECONDS);
      }
    };
    const unsubscribe = changes.subscribe(look);
    void look();
    return stop;
  }, [key]);
  return reading.key === key ? reading : {};
}

export interface Action {
  readonly busy: boolean;
  readonly error?: unknown;
  /** Does nothing while an earlier task is under way, so a double click starts one run. */
  start(task: () => Promise<unknown>): Promise<void>;
}

export function useAction(): Action {
  const [state, setState] = useState<{ busy: boolean; error?: unknown }>({ busy: false });
  return {
    ...state,
    async start(task) {
      if (state.busy) return;
      setState({ busy: true });
      try {
        await task();
        setState({ busy: false });
      } catch (error) {
        setState({ busy: false, error });
      }
      refresh();
    },
  };
}
