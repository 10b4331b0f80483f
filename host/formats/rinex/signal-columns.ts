/** From a header's observation types to the columns of each signal, under RINEX 3.04's codes. */

export interface SignalColumns {
  code: string;
  /** Indices into the observation types, or ABSENT. */
  pseudorange: number;
  carrier: number;
  doppler: number;
  strength: number;
}

export const ABSENT = -1;

/** By system and RINEX 2 pseudorange type: the code, and the type of its carrier. CA to CC are RINEX 2.12's. */
const RINEX_2_SIGNALS: Record<string, Record<string, [code: string, carrier: string] | undefined> | undefined> = {
  G: {
    C1: ["1C", "L1"],
    P1: ["1W", "L1"],
    C2: ["2X", "L2"],
    P2: ["2W", "L2"],
    C5: ["5X", "L5"],
    CA: ["1C", "LA"],
    CB: ["1X", "LB"],
    CC: ["2X", "LC"],
  },
  E: { C1: ["1X", "L1"], C5: ["5X", "L5"], C6: ["6X", "L6"], C7: ["7X", "L7"], C8: ["8X", "L8"] },
  C: { C1: ["1X", "L1"], C2: ["2I", "L2"], C5: ["5X", "L5"], C6: ["6I", "L6"], C7: ["7I", "L7"] },
  J: { C1: ["1C", "L1"], C2: ["2X", "L2"], C5: ["5X", "L5"], CA: ["1C", "LA"], CB: ["1X", "LB"], CC: ["2X", "LC"] },
};

/** RINEX 2 leaves the unit of a strength to the receiver, so none is read. */
function rinex2Columns(system: string, types: readonly string[], version: number): SignalColumns[] {
  const signals: SignalColumns[] = [];
  types.forEach((type, pseudorange) => {
    const signal = RINEX_2_SIGNALS[system]?.[type];
    if (!signal) return;
    // RINEX 2.12 moved L2C to CC, and gave C2 to the codeless range.
    const code = system === "G" && type === "C2" && version >= 2.12 && types.includes("CC") ? "2D" : signal[0];
    const carrier = types.includes(signal[1]) ? signal[1] : `L${code[0]}`;
    if (!signals.some((other) => other.code === code)) {
      const doppler = types.indexOf(`D${carrier[1]}`);
      signals.push({ code, pseudorange, carrier: types.indexOf(carrier), doppler, strength: ABSENT });
    }
  });
  return signals;
}

/** RINEX 3.02 alone put BeiDou B1I in band 1, which 3.04 gave to B1C. B1C has no I or Q, but it has an X. */
function modernBeidouCode(code: string, types: readonly string[], version: number): string {
  const meansB1I = code === "1I" || code === "1Q" || (code === "1X" && version < 3.04);
  return meansB1I && !types.some((type) => type[1] === "2") ? `2${code[1]}` : code;
}

function rinex3Columns(system: string, types: readonly string[], version: number): SignalColumns[] {
  const codes = new Set(types.filter((type) => /^[CL]\d[A-Z]$/.test(type)).map((type) => type.slice(1)));
  return [...codes].map((code) => ({
    code: system === "C" ? modernBeidouCode(code, types, version) : code,
    pseudorange: types.indexOf(`C${code}`),
    carrier: types.indexOf(`L${code}`),
    doppler: types.indexOf(`D${code}`),
    strength: types.indexOf(`S${code}`),
  }));
}

export function signalColumns(system: string, types: readonly string[], version: number): SignalColumns[] {
  return (version < 3 ? rinex2Columns : rinex3Columns)(system, types, version);
}
