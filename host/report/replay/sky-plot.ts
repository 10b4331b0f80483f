/** The sky of one epoch, as on a map: north is up, and the rim is the horizon. */
import { RADIANS_PER_DEGREE } from "../../gnss/constants.js";
import { formatGpsTime, type GpsSeconds } from "../../gnss/time.js";
import { testRatioOf, type ReplayEpoch, type SkySatellite } from "../../replay/epoch.js";
import { COLOURS } from "../../text/colours.js";
import { markup, type Content, type Markup } from "../../text/markup.js";
import { folded, legend, note, timestamp } from "../page.js";
import { blamedIn } from "./sample.js";

export interface Scene {
  time: GpsSeconds;
  satellites: readonly SkySatellite[];
  blamed: readonly SkySatellite[];
  /** In use an epoch before, and no longer. One that is not tracked any more is as it was then, and so "used". */
  lost: readonly SkySatellite[];
  testRatio: number | null;
}

const HALF_SIDE_PX = 155;
const RADIUS_PX = 132;
const RINGS_DEG = [0, 30, 60];
const LABEL = { widthPx: 25, heightPx: 11 };
/** Where a label may stand from its dot, in order of preference. */
// prettier-ignore
const LABEL_OFFSETS_PX = [[0, -11], [0, 12], [19, 0], [-19, 0], [16, -11], [-16, -11], [16, 12], [-16, 12]];
/** The others are folded away. */
const OPEN_CARDS = 6;

const radiusOf = (elevationDeg: number): number => RADIUS_PX * (1 - Math.max(0, elevationDeg) / 90);

const FRAME = markup`<g class="grid">${RINGS_DEG.map((ring) => markup`<circle r="${Math.round(radiusOf(ring))}"/>`)}<path d="M0,${-RADIUS_PX}V${RADIUS_PX}M${-RADIUS_PX},0H${RADIUS_PX}"/></g><g class="marks"><text y="-145">N</text><text x="150" y="4">E</text><text y="153">S</text><text x="-149" y="4">W</text></g>`;

interface Dot {
  id: string;
  kind: "culprit" | "used" | "unused";
  x: number;
  y: number;
}

/** Undefined where no satellite's direction is known. */
export function sceneOf(epoch: ReplayEpoch, before?: ReplayEpoch): Scene | undefined {
  const { time, sky: satellites = [], result } = epoch;
  const blamed = blamedIn(epoch);
  const lost = (before?.sky ?? [])
    .filter(({ id, state }) => state === "used" && !result.used.includes(id) && !blamed.some((each) => each.id === id))
    .map((then) => ({ ...then, state: satellites.find(({ id }) => id === then.id)?.state ?? then.state }))
    .filter(({ state }) => state !== "noFix");
  if ([...satellites, ...lost].every(({ elevationDeg }) => elevationDeg === null)) return undefined;
  return { time, satellites, blamed, lost, testRatio: testRatioOf(result) };
}

/** Culprits come first, so that their labels get the best places. */
function dotsOf({ satellites, blamed, lost }: Scene): Dot[] {
  const culprits = [...blamed, ...lost];
  const others = satellites.filter(({ id }) => !culprits.some((culprit) => culprit.id === id));
  const dotOf = (satellite: SkySatellite): Dot[] => {
    const { id, state, azimuthDeg, elevationDeg } = satellite;
    if (azimuthDeg === null || elevationDeg === null) return [];
    const [angle, radius] = [azimuthDeg * RADIANS_PER_DEGREE, radiusOf(elevationDeg)];
    const kind = culprits.includes(satellite) ? "culprit" : state === "used" ? "used" : "unused";
    return [{ id, kind, x: Math.round(radius * Math.sin(angle)), y: Math.round(-radius * Math.cos(angle)) }];
  };
  return [...culprits, ...others].flatMap(dotOf);
}

function skyPlot(scene: Scene): Markup {
  const dots = dotsOf(scene);
  const taken = dots.map(({ x, y }) => ({ x, y, reachX: 16, reachY: 9 }));
  const drawn = dots.map(({ id, kind, x, y }) => {
    const clashes = ([dx, dy]: number[]): number =>
      taken.filter((box) => Math.abs(box.x - x - dx) < box.reachX && Math.abs(box.y - y - dy) < box.reachY).length;
    const spread = kind === "culprit" ? 1.3 : 1;
    const offsets = LABEL_OFFSETS_PX.map((offset) => offset.map((px) => Math.round(spread * px)));
    const counts = offsets.map(clashes);
    const [dx, dy] = offsets[counts.indexOf(Math.min(...counts))];
    taken.push({ x: x + dx, y: y + dy, reachX: LABEL.widthPx, reachY: LABEL.heightPx });
    const dot = markup`<circle cx="${x}" cy="${y}" r="${kind === "culprit" ? 5 : 4}"/>`;
    return markup`<g class="${kind}">${dot}<text x="${x + dx}" y="${y + dy + 4}">${id}</text></g>`;
  });
  const box = [-1, -1, 2, 2].map((sides) => sides * HALF_SIDE_PX).join(" ");
  return markup`<svg class="sky" viewBox="${box}" role="img" aria-label="Sky plot">${FRAME}${drawn.reverse()}</svg>`;
}

/** Of those `incidents` that have a scene. `culprit` says what the marked satellites are. */
export function skyPlots<Incident extends { scene?: Scene }>(
  incidents: readonly Incident[],
  culprit: string,
  sentencesOf: (incident: Incident, scene: Scene) => (string | false)[],
): Content {
  const cards = incidents.flatMap((incident) => {
    const { scene } = incident;
    if (!scene) return [];
    const [title, caption] = [timestamp(formatGpsTime(scene.time)), sentencesOf(incident, scene).filter(Boolean)];
    return markup`<figure>${skyPlot(scene)}<figcaption><b>${title}</b>${caption.join(" ")}</figcaption></figure>\n`;
  });
  if (cards.length === 0) return null;
  const rest = cards.slice(OPEN_CARDS);
  return [
    note(
      "Each plot is the sky as it began: the centre is overhead, the rings are at 60° and 30°, and the rim is the " +
        "horizon. araim explain, with --at and that time, gives the tests and what drives the levels.",
    ),
    legend([
      { label: culprit, colour: COLOURS.danger, shape: "dot" },
      { label: "Used", colour: COLOURS.good, shape: "dot" },
      { label: "Tracked, and left out", colour: COLOURS.muted, shape: "ring" },
    ]),
    markup`<div class="skies">${cards.slice(0, OPEN_CARDS)}</div>`,
    rest.length > 0 && folded(`The other sky plots (${rest.length})`, markup`<div class="skies">${rest}</div>`),
  ];
}
