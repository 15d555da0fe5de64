#import "common.typ": *
#show: house-style
#set document(title: data.title)
// The common sheet of 24 labels, 70 × 37 mm.
#set page(paper: "a4", margin: (x: 0mm, y: 0.4mm))

#grid(
  columns: (70mm,) * 3,
  rows: 37mm,
  stroke: (thickness: 0.2pt, paint: luma(190), dash: "dashed"),
  inset: (x: 4mm, y: 3mm),
  ..data.labels.map(label => block(height: 100%, clip: true, grid(
    columns: (23mm, 1fr),
    rows: 100%,
    gutter: 1.5mm,
    align: horizon,
    drawing(label.qr, width: 23mm),
    [#text(font: sans, size: 10.5pt, label.code) \ #text(size: 7.5pt, label.text)],
  ))),
)
