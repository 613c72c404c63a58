version: 1
size: [64, 64]
background: "#eee"
children:
  - &card
    box: [2, 2, 40, 30]  # A comment.
    border: 2px solid navy
    border-radius: 6px
    children:
      - {box: [1, 1, auto, auto], text: 'ab ''cd'''}
  - <<: [*card, {opacity: 0.5}]
    box: [20, 25, 40, 30]
  - *card
---
{"size": [64, 64], "children": [
  {"box": [0, 0, 60, 60], "id": "feed", "overflow": "scroll", "scroll": [0, 7.5], "children": [
    {"box": [0, 0, 50, 90], "z-index": 2, "background": "linear-gradient(red, blue)"},
    {"box": [5, 9, 50, "auto"], "z-index": -1, "text": "\ud83d\udc69 a\u00adb\n\u0627\u0628 (c) \u76f4"}]}]}
---
size: [64, 64]
font: 10px Square
lang: zh-Hant
children:
- box: [0, 0, 40, auto]
  text-align: justify
  text:
  - "abc de\tf "
  - {text: "ابج 12 gh", color: red, padding: 0 2px, font-size: 14px, text-decoration: underline, lang: ar}
  - " a\u0301\u200d-b"
- box: [0, 30, 30, 30]
  white-space: pre-wrap
  direction: rtl
  text: |
    ab  cd
      efgh
---
size: [64, 64]
children:
  - {box: [0, 0, 30, auto], image: dots.ppm, border-radius: 9px}
  - {box: [30, 0, 30, 30], image: "data:;base64,UDEgMSAxIDE=", object-fit: contain}
  - {box: [0, 30, 30, 30], view: view.yaml, transform: rotate(10deg)}
  - {box: [30, 30, 30, 30], path: M0 0H9L4 9z, view-box: [0, 0, 10, 10], stroke: red}
---
size: [64, 64]
perspective: 80px
children:
  - box: [8, 8, 48, 48]
    transform-style: preserve-3d
    transform: rotateX(20deg)
    children:
      - {box: [0, 0, 48, 48], background: red, transform: rotateY(50deg), filter: blur(1px)}
      - {box: [0, 0, 48, 48], background: blue, transform: rotateY(-50deg), view: view.yaml}
      - {box: [9, 9, 30, 30], backdrop-filter: blur(2px), transform: translateZ(9px), mix-blend-mode: hue}
