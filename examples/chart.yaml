# A bar chart. The labels take the width of the longest, up to a limit, and the bars take the rest.
size: [640, auto]
styles:
  label: &label {text-align: end, color: "#475569"}
  bar: &bar {height: 22px, background: "#7c3aed", border-start-end-radius: 6px, border-end-end-radius: 6px}
  value: &value {font-weight: 700, text-align: end}
color: "#0f172a"
font: 15px/1.4 Noto Sans, sans-serif
padding: 28px 32px
display: grid
grid-template-columns: fit-content(35%) 1fr auto
align-items: center
gap: 10px 14px
children:
  - {id: title, text: Seats sold on night trains, grid-column: 1 / -1, font-size: 20px, font-weight: 700, margin-bottom: 8px}
  - {<<: *label, id: route, text: Vienna to Paris}
  - {<<: *bar, width: 92%}
  - {<<: *value, text: 92%}
  - {<<: *label, text: Zürich to Hamburg}
  - {<<: *bar, width: 78%}
  - {<<: *value, text: 78%}
  - {<<: *label, text: Brussels to Prague}
  - {<<: *bar, width: 61%}
  - {<<: *value, text: 61%}
  - {<<: *label, text: Oslo to Bergen}
  - {<<: *bar, width: 8%}
  - {<<: *value, text: 8%}
