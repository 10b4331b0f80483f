import { expect, test } from "vitest";
import { openFrontEnd } from "../../lab/testing/gnss/front-end.js";
import { NOON, observed, record } from "../../lab/testing/gnss/records.js";
import { SUPPORT_PRESETS } from "../config/integrity-support.js";

test.each(["G05", "E05"])("the figures of %s go to no other satellite, even one with its number", async (own) => {
  const records = [
    record({ id: "G05" }),
    record({ id: "G06" }),
    record({ id: "E05", message: "INAV", accuracyM: 3.12 }),
  ];
  const { see } = await openFrontEnd(records, {
    isd: { ...SUPPORT_PRESETS.study, satellites: { [own]: { ura: 0.5 } } },
  });
  const { ranges } = await see(
    NOON,
    records.map(({ id }) => observed(id, id[0] === "G" ? ["1W", "2W"] : ["1C", "5Q"], 2e7)),
  );
  expect(records.map(({ id }) => ranges[id].ura)).toEqual(records.map(({ id }) => (id === own ? 0.5 : 1.5)));
});
