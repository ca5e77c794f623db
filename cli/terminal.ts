export const EXIT = { done: 0, failed: 1, badInput: 2 } as const;

/** Users' text stays text: a control character in a name must not drive the terminal. */
function inert(line: string): string {
  return line.replace(/\p{Cc}/gu, "\uFFFD");
}

/** Results go to standard output. */
export function print(lines: readonly string[]): void {
  process.stdout.write(`${lines.map(inert).join("\n")}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** All else goes to standard error. */
export function say(line: string): void {
  process.stderr.write(`${inert(line)}\n`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) say(`Warning: ${warning}`);
}
