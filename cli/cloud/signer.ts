import { defaultProvider } from "@aws-sdk/credential-provider-node";
import { Hash } from "@smithy/core/serde";
import { SignatureV4 } from "@smithy/signature-v4";
import { refuse } from "../../shared/io/diagnostics.ts";
import { CloudError } from "./transport.ts";

export type Signer = (
  method: string,
  url: URL,
  headers: Record<string, string>,
  body?: string,
) => Promise<Record<string, string>>;

/** Signs with the credentials that the AWS CLI would use. */
export function iamSigner(api: URL): Signer {
  const region =
    /\.execute-api\.([\w-]+)\.amazonaws\./.exec(api.hostname)?.[1] ??
    process.env.AWS_REGION ??
    refuse({ key: "--api" }, "The address does not show the stack's region.", "Set AWS_REGION.");
  const provider = defaultProvider();
  const credentials = () =>
    provider().catch((error: Error) => {
      throw new CloudError(
        `No AWS credentials were found (${error.message}). Set AWS_PROFILE, or NESTCAP_TOKEN for a JWT.`,
      );
    });
  const signer = new SignatureV4({ service: "execute-api", region, credentials, sha256: Hash.bind(null, "sha256") });

  return async (method, { protocol, hostname, host, pathname, searchParams }, headers, body) => {
    const query = Object.fromEntries(searchParams);
    const signed = await signer.sign({
      method,
      protocol,
      hostname,
      path: pathname,
      query,
      headers: { ...headers, host },
      body,
    });
    return signed.headers;
  };
}
