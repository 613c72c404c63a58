# A link preview. The title takes as many lines as it needs, up to three, and the tags wrap.
size: [1200, 630]
styles:
  tag: &tag {padding: 6px 20px, border-radius: 99px, background: "rgb(255 255 255 / 14%)", font-size: 26px}
background: linear-gradient(120deg, rgb(30 27 75), rgb(109 40 217))
color: white
font-family: Noto Sans, sans-serif
padding: 56px 72px
display: flex
flex-direction: column
gap: 28px
children:
  - id: title
    text: How a night train timetable is made
    font-size: 68px
    font-weight: 700
    line-height: 1.25
    line-clamp: 3
    flex: none
  - display: flex
    flex-wrap: wrap
    gap: 12px
    children:
      - {<<: *tag, text: Railways}
      - {<<: *tag, text: Scheduling}
      - {<<: *tag, text: Long read}
  - margin-top: auto
    display: grid
    grid-template: '"face name time" "face role time" / auto minmax(0, 1fr) auto'
    column-gap: 24px
    align-items: center
    children:
      - grid-area: face
        width: 92px
        aspect-ratio: 1
        border-radius: 50%
        background: "#fbbf24"
        color: "#1e1b4b"
        font: 700 38px Noto Sans, sans-serif
        text-align: center
        align-content: center
        text: NH
      - {grid-area: name, id: author, text: Noor Haddad, font-size: 32px, font-weight: 700, white-space: nowrap,
         overflow: hidden, text-overflow: ellipsis}
      - {grid-area: role, text: Transport editor, font-size: 26px, opacity: 0.75}
      - {grid-area: time, text: 12 min, font-size: 28px}
