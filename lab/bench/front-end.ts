/** A receiver's bytes through both modules, wherever each of them runs, with no host between them. */
import type { BoardFrontEnd } from "../../host/engines/board/front-end.js";
import { TICKS_PER_INSTRUCTION } from "../../host/engines/board/link.js";
import { AnswerWriter, Draft, type ReceiverPort } from "../../host/receiver/port.js";
import { INPUT_LAYOUT, InputView, MAX_INPUT_BYTES } from "../../host/receiver/generated.js";
import type { Event, Operation } from "../../host/receiver/generated.js";
import { encodeSettings, type ReceiverSettings } from "../../host/receiver/settings.js";

/** The bytes of an epoch's blocks. */
export type FedEpoch = Record<"request" | "result" | "verdict", Buffer>;

export interface Feeding {
  settings: ReceiverSettings;
  /** Whether the piece of that index is a base's. */
  isBase?: (index: number) => boolean;
  /** From a packed request to a packed result. */
  solve: (request: Uint8Array) => Uint8Array | Promise<Uint8Array>;
}

interface Call {
  operation: Operation;
  event: Event;
  instructions: number;
}

/** In pieces that the input block takes. */
export function piecesOf(stream: Uint8Array, pieceBytes = MAX_INPUT_BYTES): Uint8Array[] {
  const starts = Array.from({ length: Math.ceil(stream.length / pieceBytes) }, (_, index) => index * pieceBytes);
  return starts.map((at) => stream.subarray(at, at + pieceBytes));
}

export async function feedStream(port: ReceiverPort, pieces: Uint8Array[], feeding: Feeding): Promise<FedEpoch[]> {
  const { settings, solve, isBase } = feeding;
  await port.write("settings", encodeSettings(settings));
  if ((await port.run("start")) !== "done") throw new Error("the settings are refused");
  const input = new Draft(InputView, INPUT_LAYOUT);
  const answer = new AnswerWriter();
  const epochs: FedEpoch[] = [];
  for (const [index, piece] of pieces.entries()) {
    input.view.count = piece.length;
    input.view.isLast = Number(index === pieces.length - 1);
    input.used.set(piece, INPUT_LAYOUT.sections[0].offset);
    await port.write("input", input.used);
    while ((await port.run(isBase?.(index) ? "feedBase" : "feed")) === "request") {
      const request = Buffer.from(await port.read("request"));
      const result = Buffer.from(await solve(request));
      for (const [block, bytes] of answer.blocksOf(result)) await port.write(block, bytes);
      await port.run("judge");
      epochs.push({ request, result, verdict: Buffer.from(await port.read("verdict")) });
    }
  }
  return epochs;
}

/** The front end on an emulated board, with what each call has cost. */
export function countingPort(board: BoardFrontEnd): ReceiverPort & { calls: Call[] } {
  const calls: Call[] = [];
  return {
    calls,
    write: (block, bytes) => board.write(block, bytes),
    read: (block) => board.read(block),
    async run(operation) {
      const { event, count } = await board.counted(operation);
      calls.push({ operation, event, instructions: Math.round(count / TICKS_PER_INSTRUCTION) });
      return event;
    },
  };
}
