import type { BoardFrontEnd } from "../../host/engines/board/front-end.js";
import { TICKS_PER_INSTRUCTION } from "../../host/engines/board/process-link.js";
import type { Block, Event, Operation } from "../../host/receiver/generated.js";
import type { ReceiverPort } from "../../host/receiver/port.js";

export interface Call {
  operation: Operation;
  event: Event;
  instructions: number;
}

/** The front end on an emulated board, with what each call has cost. */
export class CountingPort implements ReceiverPort {
  readonly calls: Call[] = [];

  constructor(private readonly board: BoardFrontEnd) {}

  get instructions(): number {
    return this.calls.reduce((sum, { instructions }) => sum + instructions, 0);
  }

  write(block: Block, bytes: Uint8Array): Promise<void> {
    return this.board.write(block, bytes);
  }

  read(block: Block): Promise<Uint8Array> {
    return this.board.read(block);
  }

  async run(operation: Operation): Promise<Event> {
    const event = await this.board.run(operation);
    this.calls.push({ operation, event, instructions: Math.round(this.board.lastCount / TICKS_PER_INSTRUCTION) });
    return event;
  }
}
