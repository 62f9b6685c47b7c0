import { join } from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";
import { scratch } from "../support/command.js";
import { ROOT } from "../support/samples.js";

it("narrows data by type, in the declarations that are published", () => {
  const source = `
    import { parseDns } from ${JSON.stringify(join(ROOT, "dist/src/dns/index.js"))};
    const { answers, edns } = parseDns(new Uint8Array());
    for (const record of answers) {
      if (record.type === "MX") record.data?.exchange satisfies string | undefined;
      if (record.type === "A") record.data satisfies string | undefined;
      if (record.type === "LOC" || record.type === "TYPE999") record.data satisfies Uint8Array | undefined;
      if (record.type === "SRV") record.data?.exchange;
    }
    for (const record of answers) {
      new Blob([record.rdata]);
      if (record.type === "DS" && record.data) new Blob([record.data.digest]);
    }
    for (const option of edns?.options ?? []) if (option.type === "EDE") option.data?.infoCode.toFixed();`;
  const file = join(scratch({ "use.mts": source }), "use.mts");
  const program = ts.createProgram([file], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    types: [],
    lib: ["lib.es2023.d.ts", "lib.dom.d.ts"],
  });
  const faults = ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText);
  expect(faults).toEqual([expect.stringContaining("Property 'exchange' does not exist")]);
});
