size: [760, 380]
background: 'radial-gradient(circle at 88% 0%, #7c3aed88, transparent 55%), linear-gradient(135deg, #1e1b4b, #0f172a)'
font-family: Noto Sans, sans-serif
color: '#0f172a'
children:
  - id: card
    box: [40, 40, 680, 300]
    border-radius: 22px
    box-shadow: 0 18px 40px rgb(0 0 0 / 45%)
    overflow: hidden
    children:
      - id: mosaic
        box: [0, 0, 220, 300]
        background: 'linear-gradient(160deg, #4338ca, #1e1b4b)'
        children:
          - box: [35, 75, 150, 150]
            transform: rotate(-9deg)
            children:
              - &tile {box: [0, 0, 46, 46], background: '#f43f5e', border-radius: 9px,
                       box-shadow: 'inset 0 2px 3px #fff8, inset 0 -8px 12px #0003, 0 4px 10px #0008'}
              - {<<: *tile, box: [52, 0, 46, 46], background: '#fb923c'}
              - {<<: *tile, box: [104, 0, 46, 46], background: '#facc15'}
              - {<<: *tile, box: [0, 52, 46, 46], background: '#d946ef'}
              - {<<: *tile, box: [52, 52, 46, 46], border-radius: 50%,
                 background: 'conic-gradient(#facc15, #34d399, #38bdf8, #d946ef, #f43f5e, #facc15)'}
              - {<<: *tile, box: [104, 52, 46, 46], background: '#34d399'}
              - {<<: *tile, box: [0, 104, 46, 46], background: '#8b5cf6'}
              - {<<: *tile, box: [52, 104, 46, 46], background: '#3b82f6'}
              - {<<: *tile, box: [112, 114, 46, 46], background: '#22d3ee', transform: rotate(18deg)}
      - {box: [220, 0, 460, 300], background: white}
      - box: [252, 22, 400, auto]
        font: 700 40px Noto Sans
        text: Smalti
      - box: [252, 78, 400, auto]
        font-size: 17px
        color: '#475569'
        text: [What a browser paints, {text: ' without the browser', color: '#7c3aed', font-weight: 700}, '.']
      - box: [252, 118, 396, auto]
        padding: 10px 14px
        background: '#f1f5f9'
        border-left: '4px solid #7c3aed'
        border-radius: 4px 10px 10px 4px
        font-size: 18px
        line-height: 30px
        text: Hello · Γειά σου · Привет · مرحبا · नमस्ते · สวัสดี · こんにちは · 안녕하세요 · 你好 👋
      - &curve
        box: [252, 216, 396, 84]
        path: M0 62C30 62 36 40 66 42S104 58 132 46S170 22 198 30S236 48 264 34S300 8 330 14S372 22 396 6
        fill: none
        stroke: '#7c3aed'
        stroke-width: 3
        stroke-linecap: round
      - {<<: *curve, stroke: '#94a3b8', stroke-width: 2, stroke-dasharray: 1 7,
         path: M0 68C60 70 90 58 140 62S220 54 264 58S350 46 396 48}
