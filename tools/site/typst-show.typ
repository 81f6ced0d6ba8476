// The book's style. Its chapters and equations carry their own numbers.
#set document(title: [$title$])
#set page(margin: (x: 2.4cm, y: 2.4cm))
#set text(size: 10.5pt, lang: "en", region: "gb")
#set par(justify: true)
#set table(inset: 5pt, stroke: (bottom: 0.4pt + silver))
#show table: set par(justify: false)
#show table: set text(size: 9pt)
#show table.cell.where(y: 0): strong
#show link: set text(fill: rgb("#0063a0"))
#show raw.where(block: true): set text(size: 6.9pt)
#show raw.where(block: true): set par(justify: false)
#show raw.where(block: true): set block(fill: luma(245), inset: 6pt)
#show raw.where(block: true, lang: none): set block(fill: none, stroke: (left: 1pt + silver))
#show heading: set block(above: 1.5em, below: 0.9em)
#show heading.where(level: 1): it => { pagebreak(weak: true); text(size: 18pt, it) }
#show quote: set text(size: 11.5pt, style: "italic")

// Pandoc writes bars as relations, which would space them and set an exponent above them.
#let parallel = math.class("normal", sym.bar.v.double)
#let absbar = math.class("normal", sym.bar.v)

#let tagged(tag, body) = {
  set math.equation(numbering: _ => tag)
  body
}
#let picture(body) = align(center, scale(82%, reflow: true, body))
#let boxed(kind, body) = {
  let colour = (statement: rgb("#0072b2"), proof: silver).at(kind, default: rgb("#e69f00"))
  let fill = if kind == "statement" { colour.lighten(93%) }
  let look = (stroke: (left: 2pt + colour), fill: fill, inset: (x: 8pt, y: 6pt))
  block(width: 100%, breakable: kind != "statement", ..look, body)
}

#page(numbering: none, align(center + horizon)[
  #text(size: 24pt)[$title$]

  #text(size: 13pt)[$subtitle$]
])
#outline(depth: 1)
