export function pascalCase(id: string): string {
  return id.replace(/(?:^|_+)(.?)/g, (_, first: string) => first.toUpperCase());
}

export function camelCase(id: string): string {
  return id[0] + pascalCase(id).slice(1);
}

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
   finally for function if implements import in instanceof interface let new null package private protected public return
   static super switch this throw true try typeof undefined var void while with yield
   bytes error field index io item items mark on rt start trace value count guard size pos`.split(/\s+/),
);

/** A name for a constructor's parameter that is neither a keyword nor one of the generated code's own locals. */
export function localName(name: string): string {
  return RESERVED.has(name) ? `${name}_` : name;
}

/** Globals that generated code uses, and that a class must therefore not hide. */
export const GLOBALS: readonly string[] =
  `Array ArrayBuffer BigInt Math Number Object String Uint8Array Int8Array Uint16Array Int16Array
  Uint32Array Int32Array BigUint64Array BigInt64Array Float32Array Float64Array`.split(/\s+/);
