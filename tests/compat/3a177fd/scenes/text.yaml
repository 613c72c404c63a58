# The full block of DejaVu Sans is 0.77 em wide, and covers the middle of its line.
size: [300, 200]
fonts: [fonts/sans.ttf, {src: fonts/sans.ttf, family: Own}]
font: 40px/1 Own
lang: en
children:
  - box: [0, 0, auto, auto]
    color: red
    text: ["█", {text: "█", color: blue, lang: de}]
  - {box: [0, 50, 300, 40], text: "█", direction: rtl, text-align: start, color: green}
  - box: [0, 100, 140, 100]
    text: Every property of a font
    font-family: DejaVu Sans, sans-serif
    font-size: 12pt
    font-weight: bold
    font-style: italic
    font-stretch: condensed
    font-variant: small-caps
    font-variant-caps: normal
    font-feature-settings: '"liga" off, "kern"'
    font-variation-settings: normal
    line-height: 120%
    background: linear-gradient(red, blue)
    background-clip: text
  - box: [150, 100, 140, 100]
    text: Every property of text, on more lines than it keeps
    font-size: medium
    letter-spacing: 1px
    word-spacing: 0.1em
    white-space: pre-wrap
    overflow-wrap: anywhere
    hyphens: manual
    overflow: hidden
    text-overflow: ellipsis
    line-clamp: 2
    text-decoration: underline wavy red
    text-decoration-line: overline line-through
    text-decoration-style: double
    text-decoration-color: blue
    text-decoration-thickness: 2px
    text-shadow: 1px 1px 2px gray
