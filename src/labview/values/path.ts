import { LabviewFlatPath, LabviewPathKind as Kind } from "../../../generated/labview.js";
import type { Stream } from "../../runtime/stream.js";
import type { Decoding } from "./decoding.js";

/** A path as text. The file does not name its system, so one with a drive or a server is spelled for Windows. */
export function readPath(io: Stream, decoding: Decoding): string {
  const { offset } = io;
  const { body } = new LabviewFlatPath(io);
  if (!body) return "";
  const parts = body.parts.map(({ text }) => decoding.text(text, 0, text.length, offset));
  switch (body.kind) {
    case Kind.ABSOLUTE:
    case Kind.LONG_ABSOLUTE:
      if (parts.length === 0) return "";
      return /^[a-z]$/i.test(parts[0]) ? `${parts[0]}:\\${parts.slice(1).join("\\")}` : `/${parts.join("/")}`;
    case Kind.RELATIVE:
    case Kind.LONG_RELATIVE:
      return parts.map((part) => part || "..").join("/");
    case Kind.UNC:
    case Kind.LONG_UNC:
      return `\\\\${parts.join("\\")}`;
    default:
      return "<Not A Path>";
  }
}
