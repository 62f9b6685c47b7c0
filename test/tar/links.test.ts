// Expected values: what GNU tar 1.34 extracts.
import { describe, expect, it } from "vitest";
import { parseTar } from "../../src/tar/index.js";
import { unbyte } from "../support/command.js";
import { failureOf } from "../support/errors.js";
import { archive, member, sparse, text } from "./blocks.js";

const file = (name, content) => member({ name }, content);
const link = (name, target) => member({ name, type: "1", link: target });

describe.each([
  ["a link", [file("a", "one"), link("z", "a")], "one"],
  ["a chain", [file("a", "one"), link("b", "a"), link("c", "b"), link("z", "c")], "one"],
  ["a file that was named twice", [file("z", "one"), link("z", "z"), link("z", "z")], "one"],
  ["a target that is replaced later", [file("a", "one"), link("b", "a"), file("a", "two"), link("z", "b")], "one"],
  ["a target that was replaced before", [file("a", "one"), file("a", "two"), link("z", "a")], "two"],
  ["a target that is spelled another way", [file("./d//a", "one"), link("z", "/d/a")], "one"],
  ["a sparse target", [sparse(4, "1\n3\n1\n", "x"), link("z", "holes")], "\0\0\0x"],
])("%s", (_, members, content) => {
  it("has the content, and its size as stored", () => {
    const entry = parseTar(archive(...members)).entries.at(-1);
    expect([text(entry), entry.size]).toEqual([content, 0]);
  });

  it("is exported", () =>
    expect(unbyte(["export", "-", "--to", "bin", "--entry", "z"], { input: archive(...members) }).stdout).toBe(
      content,
    ));
});

it("says so when a link's target is not in the archive", () => {
  const input = archive(link("z", "a"), file("a", "too late"));
  const message = expect.stringContaining('"z" is a hard link to "a"');
  expect(failureOf(() => parseTar(input).entries[0].bytes())).toMatchObject({
    code: "malformed",
    format: "tar",
    message,
  });
  expect(unbyte(["export", "-", "--to", "bin", "--entry", "z"], { input })).toMatchObject({
    status: 1,
    stderr: message,
  });
});

it("follows links in the order of the archive, however the entries are sorted", () => {
  const { entries } = parseTar(archive(file("a", "one"), link("z", "a")));
  expect(text(entries.reverse()[0])).toBe("one");
});
