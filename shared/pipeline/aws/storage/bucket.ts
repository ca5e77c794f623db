import { GetObjectCommand, HeadObjectCommand, PutObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { getSignedUrl } from "@aws-sdk/s3-request-presigner";
import type { ObjectStore } from "../../storage.ts";
import { CLIENT_OPTIONS, ignoring, variable } from "./environment.ts";
import { FORMAT, mediaTypeOf } from "./layout.ts";

export const LINK_SECONDS = 900;

const client = new S3Client(CLIENT_OPTIONS);
const at = (key: string) => ({ Bucket: variable("BUCKET"), Key: key });

async function write(key: string, body: string | Uint8Array, IfNoneMatch?: "*"): Promise<true> {
  const ContentType = mediaTypeOf(key);
  const Metadata = { "nestcap-format": String(FORMAT) };
  await client.send(new PutObjectCommand({ ...at(key), Body: body, ContentType, Metadata, IfNoneMatch }));
  return true;
}

/** The stack's bucket. S3 reports a missing object as such only to a role that may list the bucket. */
export const bucket = {
  async get(key: string): Promise<string | undefined> {
    return (await bucket.bytes(key))?.toString("utf8");
  },

  async put(key: string, body: string | Uint8Array): Promise<void> {
    await write(key, body);
  },

  /** False if the key is taken. */
  async create(key: string, body: Uint8Array): Promise<boolean> {
    return (await write(key, body, "*").catch(ignoring("PreconditionFailed"))) ?? false;
  },

  async bytes(key: string, version?: string): Promise<Buffer | undefined> {
    const found = await client
      .send(new GetObjectCommand({ ...at(key), VersionId: version }))
      .catch(ignoring("NoSuchKey", "NoSuchVersion"));
    const bytes = await found?.Body?.transformToByteArray();
    return bytes && Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  },

  async has(key: string): Promise<boolean> {
    return (await client.send(new HeadObjectCommand(at(key))).catch(ignoring("NotFound"))) !== undefined;
  },

  downloadLink(key: string): Promise<string> {
    return getSignedUrl(client, new GetObjectCommand(at(key)), { expiresIn: LINK_SECONDS });
  },

  /** The length and checksum are signed, so S3 takes these very bytes and no others. */
  async uploadLink(key: string, sha256: string, bytes: number) {
    const header = "x-amz-checksum-sha256";
    const ChecksumSHA256 = Buffer.from(sha256, "hex").toString("base64");
    const url = await getSignedUrl(client, new PutObjectCommand({ ...at(key), ContentLength: bytes, ChecksumSHA256 }), {
      expiresIn: LINK_SECONDS,
      unhoistableHeaders: new Set([header]),
    });
    return { url, headers: { [header]: ChecksumSHA256 } };
  },
} satisfies ObjectStore & Record<string, unknown>;
