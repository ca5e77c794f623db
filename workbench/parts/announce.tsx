import { useEffect, useRef } from "preact/hooks";
import { Store, useStore } from "../store.ts";

const announcement = new Store("");

/** Tells a screen reader of something that happened away from the focus. */
export const announce = (text: string): void => announcement.set(text);

export function Announcer() {
  return (
    <p role="status" class="unseen">
      {useStore(announcement)}
    </p>
  );
}

let lastFocused: Node | undefined;
addEventListener("focusin", ({ target }) => {
  lastFocused = target instanceof Node ? target : undefined;
});

/** Whether the control that had the focus has left the page. */
export const isFocusLost = (): boolean => lastFocused?.isConnected === false;

/** Whenever `key` changes, gives an element the focus if it is lost. */
export function useLostFocus<T extends HTMLElement>(key: unknown) {
  const element = useRef<T>(null);
  useEffect(() => {
    if (key !== undefined && isFocusLost()) element.current?.focus({ preventScroll: true });
  }, [key]);
  return element;
}
