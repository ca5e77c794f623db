/** What the stack tells its functions. Each is given only what it needs. */
export type Variable =
  | "BUCKET"
  | "TABLE"
  | "BUS"
  | "RUNS"
  | "BATCHES"
  | "CONCURRENCY"
  | "MAX_PATHS"
  | "LEAST_TASK_SECONDS"
  | "EIOPA_PAGE"
  | "EIOPA_PAUSE_SECONDS";

export function variable(name: Variable): string {
  const value = process.env[`NESTCAP_${name}`];
  if (!value) throw new Error(`NESTCAP_${name} is not set.`);
  return value;
}

/** The SDK waits for ever by default, and a stalled request would use up the function's time. */
export const CLIENT_OPTIONS = {
  maxAttempts: 5,
  requestHandler: { connectionTimeout: 5000, socketTimeout: 20_000, httpsAgent: { maxSockets: 128 } },
};

/** For `catch`: gives undefined for the service's errors of these names, and throws any other. */
export function ignoring(...names: string[]): (error: unknown) => undefined {
  return (error) => {
    if (!names.includes((error as Error).name)) throw error;
  };
}
