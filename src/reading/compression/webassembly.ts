/** Makes instances of a module. Each source gets its own, so that its memory goes when the source is done with. */
export function instancesOf<Exports>(base64: string, imports: WebAssembly.Imports = {}): () => Promise<Exports> {
  let compiled: Promise<WebAssembly.Module> | undefined;
  return async () => {
    compiled ??= WebAssembly.compile(Uint8Array.from(atob(base64), (char) => char.charCodeAt(0)));
    return (await WebAssembly.instantiate(await compiled, imports)).exports as Exports;
  };
}
