# Each channel has a function of its own: a table, steps, and a line.
root:
  items:
    - type: stacking-context
      filters: component-transfer
      filter-datas: [[[Table, Discrete, Linear, Identity], [1, 0], [0, 1], [2, 0], []]]
      items:
        - {rect: 50 50 100 100, color: 55 130 40}
