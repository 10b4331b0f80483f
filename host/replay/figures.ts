/** A summary's figures in words, as rows that the terminal and the report each lay out. */
import type { Firmware } from "../engines/engine.js";
import { counted } from "../text/wording.js";

export interface Fact {
  label: string;
  value: string;
}

/** Which firmware answered, and how much of that was checked. */
export function firmwareFacts(firmware: Firmware | undefined): Fact[] {
  if (!firmware) return [];
  const { name, version, moduleHash, receiverHash, verified, filled, stackBytes, cost, counter } = firmware;
  const facts = {
    Firmware: `${name}, with araim ${version}`,
    "Monitor's SHA-256": moduleHash,
    "Front end's SHA-256": receiverHash,
    Verified: verified > 0 ? `${counted(verified, "request")} gave Node's bytes` : "no request: --verify does that",
    "Filled by it": filled > 0 && `${counted(filled, "request")}, each as Node does`,
    "Cost of a call": cost && `mean ${Math.round(cost.mean)}, largest ${cost.max} ${counter}`,
    Stack: stackBytes !== null && `${stackBytes} bytes`,
  };
  return Object.entries(facts).flatMap(([label, value]) => (value ? { label, value } : []));
}

export const factText = ({ label, value }: Fact): string => `${label}: ${value}`;
