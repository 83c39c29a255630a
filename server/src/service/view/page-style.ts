/** Of the page around the player: for a phone first, and black on white on paper. */
export const PAGE_STYLE = `
html { color-scheme: light dark; font: 16px/1.4 system-ui, sans-serif; font-variant-numeric: tabular-nums; -webkit-text-size-adjust: 100%;
  --muted: #59636e; --rule: #d5dae0; --warning: #8a5a00; --duty: #8250df }
body { max-width: 1280px; margin: 0 auto; overflow-wrap: anywhere }
header { display: flex; gap: 1em; align-items: baseline; justify-content: space-between; padding: 10px 14px }
header a { flex: none }
h1 { margin: 0; font-size: 1.2em }
h2 { margin: 1em 0 0.2em; font-size: 1.15em }
h3 { margin: 1.2em 0 0.3em; font-size: 1em }
p, ol { margin: 0.3em 0 }
ol { padding-left: 1.4em }
iframe { display: block; width: 100%; height: 80vh; min-height: 460px; border: solid var(--rule); border-width: 1px 0 }
figure { display: none; margin: 0; text-align: center }
figure svg { max-width: 100%; height: auto }
main { max-width: 40em; margin: 0 auto; padding: 0 14px 3em }
table { width: 100%; margin-top: 0.8em; border-collapse: collapse }
th, td { padding: 3px 0 3px 10px; text-align: left; vertical-align: baseline; font-weight: normal }
thead th { border-bottom: 1px solid var(--rule); color: var(--muted); font-size: 0.85em }
td:first-child, td:last-child, thead th:last-child { width: 1%; white-space: nowrap }
td:last-child, thead th:last-child { text-align: right }
tbody th { padding: 14px 0 4px }
small { display: inline-block; font-size: 0.85em }
.aside, .ride tr:not(.new) td:nth-child(2) { color: var(--muted) }
.new td:nth-child(2) { font-weight: 600 }
.new small { font-weight: normal }
.tight { color: var(--warning); font-weight: 600 }
.line { padding: 1px 9px; border-radius: 1em; color: var(--letters); background: var(--line); box-shadow: 0 0 0 1px var(--rule); print-color-adjust: exact }
.ride td:first-child { border-left: 5px solid var(--line) }
.walk td:first-child { border-left: 5px dotted var(--muted) }
.job td:first-child { border-left: 5px solid var(--duty) }
@media screen and (prefers-color-scheme: dark) {
  html { color: #ccc; background: #1f1f1f; --muted: #9a9a9a; --rule: #444; --warning: #e0b83d; --duty: #b180d7 }
}
@page { margin: 12mm }
@media print {
  html { color-scheme: light; font-size: 9.5pt }
  iframe, header a { display: none }
  header { padding: 0 }
  figure { display: block; break-inside: avoid }
  figure svg { max-height: 21cm }
  main { max-width: none; padding: 0; columns: 2; column-gap: 2em }
  h2, main > p { column-span: all }
  th, td { padding-block: 0 }
  tbody th { padding: 7px 0 2px }
  tr { break-inside: avoid }
  h3, tr:has(th) { break-after: avoid }
}
`;
