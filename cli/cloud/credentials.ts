import { createInterface } from "node:readline";
import { defaultProvider } from "@aws-sdk/credential-provider-node";
import { CloudError, requestHandler } from "./transport.ts";

/** Asks on standard error, since standard output may be JSON. A script pipes the code in. */
async function askMfaCode(device: string): Promise<string> {
  process.stderr.write(`MFA code for ${device}: `);
  const lines = createInterface({ input: process.stdin });
  const { value = "" } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  if (/^\d{6}$/.test(value.trim())) return value.trim();
  throw new CloudError("The profile needs an MFA code of six digits. Type it, or pipe it in.");
}

const provider = defaultProvider({
  mfaCodeProvider: askMfaCode,
  clientConfig: { requestHandler: requestHandler as never },
});

/** The credentials that the AWS CLI would use. They are kept until they expire, so a code is asked for once. */
export const credentials = () =>
  provider().catch((error: Error) => {
    if (error instanceof CloudError) throw error;
    throw new CloudError(
      `No AWS credentials were found (${error.message}). Set AWS_PROFILE, or NESTCAP_TOKEN for a JWT.`,
    );
  });

/** The region in an API's address, or else AWS_REGION. */
export const regionOf = (api = ""): string | undefined =>
  /\.execute-api\.([\w-]+)\.amazonaws\./.exec(api)?.[1] ?? process.env.AWS_REGION;
