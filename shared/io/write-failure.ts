import { RunError } from "../errors.ts";

const NO_ROOM = "Free some space, or write elsewhere, and give the command again.";
const CAUSES: Partial<Record<string, string>> = {
  ENOSPC: `the disk is full. ${NO_ROOM}`,
  EDQUOT: `your disk quota is used up. ${NO_ROOM}`,
  EFBIG:
    "it is larger than this system lets a file be. Raise that limit, or write elsewhere, and give the command again.",
  EISDIR: "a folder has that name. Remove it, or write elsewhere, and give the command again.",
};

/** The system's refusal to write `file`, as one line with a remedy. Any other error is returned as it is. */
export function writeFailure(file: string, error: unknown): unknown {
  const { code = "", syscall } = error as NodeJS.ErrnoException;
  if (!syscall) return error;
  const cause = CAUSES[code] ?? `the system answered ${code}. Check the disk and your rights, or write elsewhere.`;
  return new RunError(`${file} could not be written: ${cause}`, { cause: error, code: "write-failed" });
}

export function writing<T>(file: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw writeFailure(file, error);
  }
}
