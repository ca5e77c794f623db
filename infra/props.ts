import { DEFAULTS } from "../shared/pipeline/aws/common/limits.ts";

export interface NestcapProps {
  /** The most workers at a time, for all runs together: 1 to 10,000. 500 by default. */
  readonly concurrency?: number;
  /** Whether Lambda itself holds that limit, which takes as much of the account's quota. By default, if `concurrency` is given. */
  readonly reserveConcurrency?: boolean;
  /** Whether DynamoDB refuses to delete the table. False by default: set it once the stack exists. */
  readonly protectTable?: boolean;
  /** The most inner paths that one run may project. 100,000,000 by default. */
  readonly maxPaths?: number;
  /** Whether a closing starts on the first day of each quarter. True by default. */
  readonly scheduleClosings?: boolean;
  /** Whether to fetch new months from EIOPA's page every six hours. False by default. */
  readonly pollEiopa?: boolean;
  /** Accept this issuer's tokens in place of IAM signatures. */
  readonly jwt?: {
    readonly issuer: string;
    readonly audience: readonly string[];
    /** With `roles`: what comes before a role's name in its scope. `nestcap/` by default. */
    readonly scopePrefix?: string;
  };
  /** Whether callers are readers, operators or approvers: by scope with `jwt`, or else by IAM policy. False by default. */
  readonly roles?: boolean;
  /** An address to subscribe to the alerts. */
  readonly alertEmail?: string;
}

export type Settings = Required<Omit<NestcapProps, "jwt" | "alertEmail">> & Pick<NestcapProps, "jwt" | "alertEmail">;

function demand(valid: boolean, message: string): void {
  if (!valid) throw new Error(`nestcap: ${message}`);
}

/** The props, checked and with their defaults. They may come from a command line, so their types are checked too. */
export function settingsOf(props: NestcapProps): Settings {
  const {
    concurrency = DEFAULTS.concurrency,
    maxPaths = DEFAULTS.maxPaths,
    reserveConcurrency = props.concurrency !== undefined,
    protectTable = false,
    scheduleClosings = true,
    pollEiopa = false,
    roles = false,
    jwt,
    alertEmail,
  } = props;
  const whole = (value: number, most: number) => Number.isInteger(value) && value >= 1 && value <= most;
  demand(whole(concurrency, 10_000), `concurrency is ${concurrency}. Give a whole number from 1 to 10000.`);
  demand(whole(maxPaths, Number.MAX_SAFE_INTEGER), `maxPaths is ${maxPaths}. Give a whole number from 1.`);
  const flags = { reserveConcurrency, protectTable, scheduleClosings, pollEiopa, roles };
  for (const [name, flag] of Object.entries(flags))
    demand(typeof flag === "boolean", `${name} is ${flag}. Give true or false.`);
  demand(
    jwt === undefined || (typeof jwt.issuer === "string" && Array.isArray(jwt.audience) && jwt.audience.length > 0),
    'jwt is incomplete. Give { "issuer": "https://…", "audience": ["…"] }.',
  );
  const prefix = jwt?.scopePrefix;
  demand(
    prefix === undefined || (roles && typeof prefix === "string" && /^[!#-[\]-~]{0,56}$/.test(prefix)),
    `jwt.scopePrefix is ${prefix}. Set roles to true, and give up to 56 characters without spaces or quotes.`,
  );
  return { concurrency, maxPaths, ...flags, jwt, alertEmail };
}
