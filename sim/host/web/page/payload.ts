// The large parts of the page, which scripts/web/bundle.ts has put in it as base64 of gzip.
import { byId } from "./dom";

export async function unpack(id: "wasm" | "worker" | "drawings"): Promise<Uint8Array<ArrayBuffer>> {
  const letters = atob(byId(id).textContent ?? "");
  const packed = new Uint8Array(letters.length);
  for (let at = 0; at < letters.length; ++at) packed[at] = letters.charCodeAt(at);
  const plain = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(plain).arrayBuffer());
}
