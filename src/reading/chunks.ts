export { blobSource, type ByteSource, type Source } from "../runtime/streaming/chunks.js";
