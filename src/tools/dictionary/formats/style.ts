import { Markup } from './markup.js';

export const STYLE: Markup = new Markup(`
:root { color-scheme: light dark; --ink: #1c2430; --soft: #566173; --paper: #fff; --tint: #f3f5f8; --rule: #d9dee6; --link: #1259b5; }
@media screen and (prefers-color-scheme: dark) {
  :root { --ink: #e4e8ee; --soft: #a2adbd; --paper: #151a21; --tint: #1f2630; --rule: #36404e; --link: #86b8ff; }
}
* { box-sizing: border-box; }
body { margin: 0; display: flex; color: var(--ink); background: var(--paper); font: 15px/1.5 system-ui, sans-serif; }
a { color: var(--link); text-decoration: none; }
a:hover { text-decoration: underline; }
nav { flex: none; width: 13.5rem; position: sticky; top: 0; height: 100vh; overflow: auto; padding: 1.25rem; background: var(--tint); font-size: 14px; }
nav h2 { margin: 1.1rem 0 .25rem; border: 0; padding: 0; font-size: 12px; letter-spacing: .05em; text-transform: uppercase; color: var(--soft); }
nav a { display: block; }
main { flex: 1; min-width: 0; max-width: 76rem; padding: 1.25rem 2rem 4rem; }
h1, h3, p, dd, nav a { overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.8rem; }
h2 { margin: 1.75rem 0 .4rem; padding-bottom: .2rem; border-bottom: 2px solid var(--rule); font-size: 1.3rem; }
h3 { margin: 0; font-size: 1.15rem; }
p { margin: .3rem 0; }
p, dd, td { white-space: pre-line; }
.note { color: var(--soft); }
article { margin: 1rem 0; padding: .9rem 1.1rem; border: 1px solid var(--rule); border-radius: 8px; scroll-margin: 1rem; }
article:target { outline: 2px solid var(--link); }
dl { display: grid; grid-template-columns: 10.5rem minmax(0, 1fr); gap: .25rem 1rem; margin: .6rem 0 0; }
dt { color: var(--soft); }
dd { margin: 0; }
ul { margin: 0; padding-left: 1.1rem; }
code { padding: .05rem .3rem; border-radius: 4px; background: var(--tint); font: .92em ui-monospace, monospace; white-space: pre-wrap; }
.wide { margin-top: .7rem; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 14px; }
th, td { padding: .35rem .6rem; border-top: 1px solid var(--rule); text-align: left; vertical-align: top; }
thead th { border: 0; background: var(--tint); white-space: nowrap; }
table:has(th:nth-child(7)) td:is(:nth-child(4), :nth-child(7)) { white-space: nowrap; }
svg { display: block; max-width: 100%; height: auto; margin-bottom: .6rem; }
svg rect { fill: var(--tint); stroke: var(--link); }
svg path { fill: none; stroke: var(--soft); stroke-width: 1.3; }
svg polygon { fill: var(--soft); }
svg text { fill: var(--ink); font-size: 12px; text-anchor: middle; }
svg .refers { stroke-dasharray: 5 4; }
svg .name { font-size: 15px; font-weight: 600; }
svg .key { fill: var(--soft); }
svg .label { paint-order: stroke; stroke: var(--paper); stroke-width: 8px; stroke-linejoin: round; }
svg .after { text-anchor: start; }
svg .before { text-anchor: end; }
svg .count { font-size: 11px; font-weight: 600; }
@media screen and (max-width: 50rem) {
  body { display: block; }
  nav { position: static; width: auto; height: auto; padding-top: .1rem; }
  nav a { display: inline-block; margin-right: .8rem; }
  main { padding: 1rem; }
  dl { display: block; }
  dd { margin-bottom: .4rem; }
}
@media print {
  nav { display: none; }
  main { padding: 0; }
  article { break-inside: avoid; }
  .wide { overflow: visible; }
  table { font-size: 11px; }
  svg { min-width: 0 !important; }
}
`);
