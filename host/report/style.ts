import { COLOURS, TINTS } from "../text/colours.js";

/** System fonts only, since a page loads nothing. */
export const STYLE = `
:root { color-scheme: only light; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 28px 20px; max-width: 1040px; color: ${COLOURS.ink}; background: #fff;
  font: 15px/1.5 system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif;
  overflow-wrap: break-word; }
h1 { font-size: 21px; line-height: 1.3; margin: 0; }
h2 { font-size: 18px; margin: 28px 0 10px; padding-top: 14px; border-top: 1px solid ${TINTS.absent}; }
h3 { font-size: 15px; margin: 18px 0 4px; }
p, ul { margin: 6px 0; }
ul { padding-left: 20px; }
header p, figcaption, .note, footer { color: ${COLOURS.muted}; font-size: 13px; }
header p { margin: 2px 0; }
footer { margin-top: 36px; padding-top: 10px; border-top: 1px solid ${TINTS.absent}; }

.verdict { margin: 16px 0; padding: 12px 18px; border-left: 6px solid ${COLOURS.good}; background: #eaf3f9; }
.verdict.caution { border-color: ${COLOURS.caution}; background: ${TINTS.caution}; }
.verdict.danger { border-color: ${COLOURS.danger}; background: ${TINTS.danger}; }
.verdict h2 { margin: 0; padding: 0; border: 0; font-size: 22px; line-height: 1.3; }
.verdict p { margin: 4px 0 0; }
.warnings { margin: 0 0 16px; padding: 8px 18px; border: 2px solid ${COLOURS.caution}; font-size: 14px; }
.warnings h3 { margin: 0; }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 10px; margin: 0; }
.tiles div { padding: 8px 12px; border: 1px solid ${TINTS.absent}; border-radius: 4px; }
.tiles dt, .tiles dd { margin: 0; color: ${COLOURS.muted}; font-size: 12px; }
.tiles dd.value { color: ${COLOURS.ink}; font-size: 21px; font-weight: 600; }
.facts { display: grid; grid-template-columns: fit-content(30%) minmax(0, 1fr); gap: 4px 20px; font-size: 14px; }
.facts dt { color: ${COLOURS.muted}; }
.facts dd { margin: 0; }

.table { overflow-x: auto; margin: 8px 0 12px; }
table { width: 100%; border-collapse: collapse; font-size: 13.5px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 10px; text-align: left; vertical-align: top; border-bottom: 1px solid ${TINTS.absent}; }
th { vertical-align: bottom; font-weight: 600; border-color: ${COLOURS.muted}; }
th:first-child, td:first-child { padding-left: 0; }
@media (min-width: 681px) { td:first-child { min-width: 12em; } .aligned .number { width: 14%; } }
.number { text-align: right; }
td.number, time { white-space: nowrap; }

figure { margin: 8px 0 14px; }
figcaption { margin-top: 4px; }
svg { overflow: visible; }
.sky, .chart > svg { display: block; width: 100%; }
.chart { padding: 2.3em 2em 3.5em; font-size: 12px; fill: currentColor; }
.framed > svg { outline: 1px solid ${COLOURS.muted}; }
.framed svg svg { overflow: hidden; }
.chart text, .chart tspan { dominant-baseline: central; }
.chart .x { text-anchor: middle; }
.chart .x rect, .chart .y rect { translate: -0.5px -0.5px; }
.chart .y { text-anchor: end; }
.chart line { stroke: ${COLOURS.ink}; stroke-opacity: 0.1; }
.chart path { stroke-linejoin: round; vector-effect: non-scaling-stroke; }
.chart .dashed { stroke-dasharray: 6 4; }
.chart .area { shape-rendering: crispEdges; }
.chart .label { stroke: #fff; stroke-width: 3; stroke-linejoin: round; paint-order: stroke; }
.pair { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 0 24px; }
.pair h3 { margin-top: 6px; }
.legend { display: flex; flex-wrap: wrap; gap: 2px 18px; margin: 6px 0 2px; padding: 0; list-style: none; font-size: 12.5px; }
.legend i { display: inline-block; width: 20px; height: 11px; margin-right: 6px; vertical-align: middle; }
.legend i.solid, .legend i.dashed { height: 0; border-top-width: 2px; }
.legend i.solid { border-top-style: solid; }
.legend i.dashed { border-top-style: dashed; }
.legend i.area { background: currentColor; }
.legend i.dot, .legend i.ring { width: 11px; border: 1.5px solid; border-radius: 50%; }
.legend i.dot { background: currentColor; }
.half { max-width: 560px; }
summary { margin: 8px 0; cursor: pointer; color: ${COLOURS.good}; }
nav { display: flex; flex-wrap: wrap; gap: 2px 16px; margin-top: 12px; font-size: 13px; }
nav a { color: ${COLOURS.good}; }
.skies { display: grid; grid-template-columns: repeat(auto-fill, minmax(290px, 1fr)); gap: 0 24px; }
.skies figcaption { color: ${COLOURS.ink}; }
.skies b { display: block; }
.sky { max-width: 340px; font-size: 11px; text-anchor: middle; fill: ${COLOURS.ink}; }
.sky .grid { fill: none; stroke: ${TINTS.absent}; }
.sky .marks { fill: ${COLOURS.muted}; }
.sky .used circle { fill: ${COLOURS.good}; }
.sky .unused circle { fill: #fff; stroke: ${COLOURS.muted}; }
.sky .unused text { fill: ${COLOURS.muted}; }
.sky .culprit circle { fill: ${COLOURS.danger}; stroke: ${TINTS.danger}; stroke-width: 8; paint-order: stroke; }
.sky .culprit text { font-weight: 700; }
.scale { max-width: 720px; margin: 2px auto 8px; font-size: 12px; text-align: center; }
.scale ul { display: flex; flex-wrap: wrap; justify-content: center; margin: 2px 0; padding: 0; list-style: none; }
.scale li { flex: 1 0 42px; max-width: 90px; white-space: nowrap; }
.scale li b { display: block; }
.scale i { display: block; height: 13px; }

@media screen and (max-width: 940px) { .chart .minor { display: none; } }
@media screen and (max-width: 680px) {
  body { padding: 16px 12px; }
  .chart { font-size: 11px; }
  .pair, .facts { grid-template-columns: minmax(0, 1fr); }
  .facts { gap: 0; }
  .facts dd { margin-bottom: 10px; }
  .verdict h2 { font-size: 19px; }
  th, td { padding: 4px 5px; font-size: 12px; }
  time, td.number { white-space: normal; }
  time span { display: inline-block; white-space: nowrap; }
  td { overflow-wrap: anywhere; }
  .stacked thead { display: none; }
  .stacked tr { display: grid; grid-template-columns: repeat(3, minmax(0, 1fr)); padding: 4px 0;
    border-top: 1px solid ${COLOURS.faint}; }
  .stacked td { padding: 2px 8px 2px 0; border: 0; text-align: left; }
  .stacked td.prose { grid-column: 1 / -1; }
  .figures thead { display: table-header-group; }
  .figures th { padding: 0; border: 0; color: ${COLOURS.muted}; font-weight: 400; }
  .figures th + th { display: none; }
  .figures tr { display: flex; flex-wrap: wrap; align-items: flex-end; }
  .figures td { flex: 1 1 68px; }
  .figures td.number { overflow-wrap: normal; }
  .figures td:first-child { flex-basis: 100%; font-weight: 600; }
  .figures td:first-child::before { display: none; }
  .stacked td:empty { display: none; }
  .stacked td::before { content: attr(data-title); display: block; color: ${COLOURS.muted}; font-size: 10.5px; }
  .scale li { flex-basis: 32px; font-size: 10px; }
}
@media print {
  body { max-width: none; padding: 0; font-size: 12px; }
  table, .facts, .legend, figcaption, .note { font-size: 10.5px; }
  .tiles { grid-template-columns: repeat(auto-fit, minmax(110px, 1fr)); }
  .tiles dt, .tiles dd, header p, footer { font-size: 9.5px; }
  .tiles dd.value { font-size: 16px; }
  .chart { font-size: 8.5px; }
  nav { display: none; }
  .table { overflow: visible; }
  h2, h3 { break-after: avoid; }
  figure, tr, .verdict, .tiles { break-inside: avoid; }
}
`;
