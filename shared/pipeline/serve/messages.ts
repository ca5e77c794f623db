// What passes between the server's main thread and its other threads. Each side calls functions of the other by name.

import type { Address } from "./links.ts";

export interface Setup extends Address {
  readonly root: string;
}

export interface Call {
  readonly id: number;
  readonly name: string;
  readonly given: readonly unknown[];
}

export interface Outcome {
  readonly id: number;
  readonly answer?: unknown;
  /** Apart, since a cloned error loses its name. */
  readonly error?: { readonly name: string; readonly message: string; readonly stack?: string };
}

export type Functions = Record<string, (...given: never[]) => unknown>;

interface Port {
  postMessage(message: Call | Outcome): void;
  on(event: "message", listener: (message: Call | Outcome) => void): unknown;
}

/** Lets the other side call `functions`, and gives the means to call its own. */
export function connect(port: Port, functions: Functions) {
  const waiting = new Map<number, (outcome: Outcome) => void>();
  let calls = 0;
  port.on("message", async (message) => {
    const { id } = message;
    if (!("name" in message)) {
      waiting.get(id)?.(message);
      return waiting.delete(id);
    }
    try {
      port.postMessage({ id, answer: await functions[message.name](...(message.given as never[])) });
    } catch (error) {
      const { name, message: text, stack } = error as Error;
      port.postMessage({ id, error: { name, message: text, stack } });
    }
  });
  return <Answer>(name: string, ...given: unknown[]) =>
    new Promise<Answer>((resolve, reject) => {
      const id = calls++;
      waiting.set(id, ({ answer, error }) =>
        error ? reject(Object.assign(new Error(), error)) : resolve(answer as Answer),
      );
      port.postMessage({ id, name, given });
    });
}
