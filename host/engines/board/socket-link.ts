import { connect } from "node:net";
import type { Link } from "./link.js";

/** A serial line behind a socket. What is written before it connects waits. */
export function openSocketLink(host: string, port: number): Link {
  const socket = connect({ host, port, noDelay: true });
  return {
    listen: (onBytes, onFailure) => {
      socket.on("data", onBytes);
      // With several addresses to try, the error has a code and no message.
      socket.on("error", (error: NodeJS.ErrnoException) => onFailure(error.message || `connect ${error.code}`));
      socket.on("close", () => onFailure("the connection was closed"));
    },
    write: (bytes) => void socket.write(bytes),
    close: async () => void socket.destroy(),
  };
}
