import { expect, it } from "vitest";
import { Listing } from "../../src/inspect/preview/rows.js";

/** A listing of the numbers below `length`, which counts those that it takes. */
function listingOf(length) {
  const count = { taken: 0 };
  function* numbers() {
    for (let i = 0; i < length; i++, count.taken++) yield i;
  }
  return { count, listing: new Listing({}, numbers, (number) => [String(number)]) };
}

it("reads only as far as the page that is turned to, and no row twice", async () => {
  const { count, listing } = listingOf(1_000_000);
  await listing.reach(500);
  const second = await listing.part().turn(500);
  const first = await second.turn(0);
  expect([second.rows[0], first.rows[499], first.page.complete]).toEqual([["500"], ["499"], false]);
  expect(count.taken).toBeLessThanOrEqual(1500);
});

it("finds the last page, and again one that it has let go", async () => {
  const { listing } = listingOf(110_000);
  const last = await listing.part().turn(Infinity);
  expect([last.page, last.rows.at(-1)]).toEqual([{ first: 109_500, total: 110_000, complete: true }, ["109999"]]);
  expect((await last.turn(51_234)).rows[0]).toEqual(["51000"]);
});
