#let data = json(bytes(sys.inputs.data))
#let sans = ("Noto Sans SC", "Noto Sans CJK JP")

#let drawing(svg, ..size) = image(bytes(svg), format: "svg", ..size)

#let house-style(body) = {
  set text(font: ("Noto Serif SC", ..sans), size: 9pt, lang: sys.inputs.language, hyphenate: false)
  set text(top-edge: 0.8em, bottom-edge: -0.2em)
  set par(leading: 0.3em)
  // A long code has no place to break, and would run out of its cell.
  show regex("[!-~]{17,}"): run => run.text.clusters().map(box).join()
  body
}
