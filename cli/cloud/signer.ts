import { Hash } from "@smithy/core/serde";
import { SignatureV4 } from "@smithy/signature-v4";
import { refuse } from "../../shared/io/diagnostics.ts";
import { credentials, regionOf } from "./credentials.ts";

export type Signer = (
  method: string,
  url: URL,
  headers: Record<string, string>,
  body?: string,
) => Promise<Record<string, string>>;

/** Signs with the credentials that the AWS CLI would use. */
export function iamSigner(api: URL): Signer {
  const region =
    regionOf(api.hostname) ??
    refuse({ key: "--api" }, "The address does not show the stack's region.", "Set AWS_REGION.");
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
