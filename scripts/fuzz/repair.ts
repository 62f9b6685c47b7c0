// Makes checksums right again after a mutation, so that the fuzzer gets past them.

function repairTar(bytes: Buffer): void {
  for (let at = 0; at + 512 <= bytes.length; at += 512) {
    const block = bytes.subarray(at, at + 512);
    if (!/^[ \d]{6}/.test(block.toString("latin1", 148, 156))) continue;
    const sum = block.fill(" ", 148, 156).reduce((total, byte) => total + byte, 0);
    block.write(`${sum.toString(8).padStart(6, "0")}\0`, 148, "latin1");
  }
}

function repairIhex(bytes: Buffer): void {
  const text = bytes.toString("latin1").replace(/:((?:[\da-f]{2})+)[\da-f]{2}/gi, (_, digits: string) => {
    const sum = Buffer.from(digits, "hex").reduce((total, byte) => total + byte, 0);
    return `:${digits}${Buffer.of(-sum).toString("hex")}`;
  });
  bytes.write(text, "latin1");
}

export const REPAIRS: Partial<Record<string, (bytes: Buffer) => void>> = { tar: repairTar, ihex: repairIhex };
