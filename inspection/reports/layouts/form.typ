#import "common.typ": *
#show: house-style
#set document(title: data.title + " " + data.subject)

#let footer = context {
  set text(size: 8pt)
  let pages = data.page_label.replace("{page}", str(here().page()))
  [#data.title #h(1em) #data.record_number #h(1fr) #pages.replace("{pages}", str(counter(page).final().first()))]
}
// The wider margin is for binding.
#set page(
  paper: "a4",
  margin: (left: 22mm, right: 15mm, top: 14mm, bottom: 17mm),
  footer: footer,
  background: rotate(-35deg, text(size: 64pt, fill: luma(225), font: sans, data.watermark)),
)

#let is-long(given) = given.text.len() > 20 * given.width * 3 or given.text.split("\n").len() > 12

#let cell(given, in-long-row) = table.cell(
  colspan: given.width,
  rowspan: given.height,
  align: (if given.align == "left" { left } else { center }) + horizon,
  // A short row is never cut in two. A long one must be, and is only if all of its cells allow it.
  breakable: given.height > 1 or in-long-row,
  if given.signature != "" {
    drawing(given.signature, height: 11mm)
  } else if given.figure != "" {
    drawing(given.figure, width: 88%)
    given.text
  } else if given.tall and given.text == "" {
    v(11mm)
  } else if given.width == 1 and given.height > 1 and sys.inputs.language != "zh" {
    rotate(-90deg, reflow: true, box(given.text.replace(" ", "\u{a0}")))
  } else {
    given.text
  },
)

#let cells(rows) = rows.map(row => row.map(given => cell(given, row.any(is-long)))).flatten()

#let ruled(rows, head: ()) = if rows.len() > 0 {
  table(
    columns: (1fr,) * data.width,
    stroke: 0.5pt,
    inset: (x: 3pt, y: 3.6pt),
    ..if head.len() > 0 { (table.header(..cells(head)),) },
    ..cells(rows),
  )
}

#grid(
  columns: (24mm, 1fr, 24mm),
  align: (left + bottom, center + horizon, right + horizon),
  data.form_number,
  {
    text(size: 15pt, font: sans, data.title)
    if data.banners.len() > 0 {
      block(above: 7pt, data.banners.map(it => box(stroke: 0.8pt, inset: 3pt, text(font: sans, it))).join(h(6pt)))
    }
  },
  if data.qr != "" { drawing(data.qr, width: 24mm) } else { v(16mm) },
)
#block(above: 2pt, below: 4pt, text(size: 8pt)[#data.record_number #h(1fr) #data.verify_note])

#set block(spacing: 0pt)
#ruled(data.heading)
#ruled(data.body, head: data.columns)
// The signatures never stand alone on a page.
#let carried = if data.remarks.len() > 0 and data.remarks.last().map(it => it.width).sum() == data.width { 1 } else { 0 }
#ruled(data.remarks.slice(0, data.remarks.len() - carried))
#layout(room => {
  let closing = ruled(data.remarks.slice(data.remarks.len() - carried) + data.closing)
  block(breakable: measure(width: room.width, closing).height > 200mm, closing)
})
