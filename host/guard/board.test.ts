/** The driver of a board, against lines that answer late, wrongly or not at all. */
import { expect, test } from "vitest";
import { GuardBoard } from "./board.js";

const EXPECTED = Buffer.from("the report");

/** A board that answers what it is sent with these pieces, a moment apart. An Error ends its line. */
function answering(pieces, options = {}) {
  let listeners;
  const say = (piece) => (piece instanceof Error ? listeners[1](piece.message) : listeners[0](Buffer.from(piece)));
  const link = {
    listen: (...given) => (listeners = given),
    write: () => pieces.forEach((piece, index) => setTimeout(() => say(piece), index)),
  };
  const board = new GuardBoard(link, { engine: "serial:/dev/board", ...options });
  board.send(Uint8Array.of(1));
  return board;
}

test("a report may come in pieces", async () => {
  expect(await answering(["the r", "eport"], { verify: true }).receive(EXPECTED)).toEqual(EXPECTED);
});

test("one that differs stops --verify, with the likely cause", async () => {
  await expect(answering(["the rX"], { verify: true }).receive(EXPECTED)).rejects.toThrow(
    /serial:\/dev\/board: report 1 differs from Node's at byte 5.*settings that it was built with/,
  );
});

test("so do bytes after the last report", async () => {
  const board = answering(["the report!"], { verify: true });
  await board.receive(EXPECTED);
  await expect(board.finish()).rejects.toThrow(/1 bytes after/);
});

test("without --verify, the board's own report is passed on, with a warning", async () => {
  const warnings = [];
  const board = answering(["another, and a longer one"], { warn: (message) => warnings.push(message) });
  expect(String(await board.receive(EXPECTED))).toBe("another, and a longer one");
  expect(warnings).toEqual([expect.stringContaining("report 1 differs")]);
});

test("a silent board, and one that has gone, are errors", async () => {
  await expect(answering([], { timeout: 0.02 }).receive(EXPECTED)).rejects.toThrow(/report 1 did not come/);
  await expect(answering(["the", new Error("unplugged")]).receive(EXPECTED)).rejects.toThrow(/unplugged/);
});
