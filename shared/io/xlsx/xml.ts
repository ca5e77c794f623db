/// <reference path="./saxen.d.ts" />

import { decode, Parser } from "saxen";
import { encodingOf } from "../text.ts";
import { refuseDamaged } from "../zip/read.ts";

/** Values are still escaped: `unescaped` gives their text. */
export type Attributes = () => Readonly<Record<string, string | undefined>>;

/** Names come without their prefix, which each writer chooses for itself. */
export interface XmlReader {
  open(name: string, attributes: Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

const PIECE_BYTES = 32_768;

export const localName = (name: string) => name.slice(name.indexOf(":") + 1);

/** saxen would cut a reference to a character beyond U+FFFF down to 16 bits. */
export const unescaped = (text = ""): string =>
  text.includes("&")
    ? decode(text.replace(/&#(x[\da-f]{5}|\d{5,6});/gi, (_, code) => String.fromCodePoint(Number(`0${code}`))))
    : text;

/** Parses a workbook's part, and pauses after each piece, so that the top of a long sheet can be read alone. */
export function* parseInPieces(bytes: Uint8Array, file: string, reader: XmlReader): Generator<void> {
  const { open, close, text } = reader;
  const damaged = () => refuseDamaged(file);
  let size = PIECE_BYTES;
  const parser = new Parser().on("error", damaged).on("warn", damaged);
  parser.on("openTag", (name, attributes) => {
    size = PIECE_BYTES;
    open(localName(name), attributes);
  });
  if (close) parser.on("closeTag", (name) => close(localName(name)));
  if (text) parser.on("text", (escaped) => text(unescaped(escaped))).on("cdata", text);
  const decoder = new TextDecoder(encodingOf(bytes));
  for (let at = 0; at < bytes.length; ) {
    const piece = bytes.subarray(at, at + size);
    at += size;
    // The parser starts an unfinished text again with each piece. Doubling keeps a long one in linear time.
    size *= 2;
    parser.write(decoder.decode(piece, { stream: true }));
    yield;
  }
  if (bytes.length > 0) parser.end();
}

export function parseXml(bytes: Uint8Array, file: string, reader: XmlReader): void {
  Array.from(parseInPieces(bytes, file, reader));
}
