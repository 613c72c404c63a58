# An invoice that is as high as its lines. A description that wraps pushes the rest down.
size: [720, auto]
styles:
  row: &row {display: table-row}
  cell: &cell {display: table-cell, padding: 10px 12px, border-bottom: "1px solid #e2e8f0"}
  number: &number {<<: *cell, text-align: end, white-space: nowrap}
  label: &label {color: "#64748b", font-size: 13px}
color: "#0f172a"
font: 15px/1.5 Noto Sans, sans-serif
padding: 48px
children:
  - display: flex
    justify-content: space-between
    align-items: baseline
    gap: 24px
    children:
      - {id: title, text: Invoice, font-size: 32px, font-weight: 700}
      - {<<: *label, text: "No. 2041", flex: none}
  - display: grid
    grid-template-columns: 1fr 1fr auto
    grid-template-rows: auto auto
    grid-auto-flow: column
    gap: 2px 32px
    margin: 24px 0 32px
    white-space: pre-line
    children:
      - {<<: *label, text: From}
      - {text: "Tessera Studio\n4 Kiln Lane, Bristol"}
      - {<<: *label, text: To}
      - {id: customer, text: "Harbour Baths\n18 Quay Street, Cardiff"}
      - {<<: *label, text: Due}
      - {text: 30 June}
  - display: table
    width: 100%
    border-collapse: collapse
    children:
      - <<: *row
        background: "#f1f5f9"
        font-weight: 700
        children: [{<<: *cell, text: Item}, {<<: *number, text: Qty}, {<<: *number, text: Price}, {<<: *number, text: Amount}]
      - <<: *row
        children:
          - {<<: *cell, id: item, text: "Glass smalti in six shades of blue, cut by hand and sorted for the floor of the plunge pool"}
          - {<<: *number, text: 40 kg}
          - {<<: *number, text: £62.00}
          - {<<: *number, text: "£2,480.00"}
      - <<: *row
        children: [{<<: *cell, text: Setting}, {<<: *number, text: 36 h}, {<<: *number, text: £45.00}, {<<: *number, text: "£1,620.00"}]
      - <<: *row
        children: [{<<: *cell, text: Delivery}, {<<: *number, text: "1"}, {<<: *number, text: £80.00}, {<<: *number, text: £80.00}]
  - display: flex
    gap: 48px
    width: fit-content
    margin-top: 20px
    margin-inline-start: auto
    padding: 10px 12px
    border-radius: 8px
    background: "#0f172a"
    color: white
    font-weight: 700
    children: [{text: Total}, {id: total, text: "£4,180.00"}]
