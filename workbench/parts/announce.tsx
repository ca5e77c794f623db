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

/** Moves the focus to an element as it appears, if the control that had the focus has gone. */
export function useLostFocus<T extends HTMLElement>(key: unknown) {
  const element = useRef<T>(null);
  const first = useRef(true);
  useEffect(() => {
    if (!first.current && document.activeElement === document.body) element.current?.focus({ preventScroll: true });
    first.current = false;
  }, [key]);
  return element;
}
