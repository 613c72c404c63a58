# An edge starts and ends on half a dash.
root:
  items:
    - {border: 20 20 48 40, width: [4, 0, 0, 0], style: dashed, color: blue}
