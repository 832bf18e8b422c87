// The PDF's page and type. This is a pandoc template; paper.lua calls its functions.
#let (grey, blue) = (rgb("#595f66"), rgb("#0b62a4"))
#let horizontalrule = line(length: 100%, stroke: 0.5pt + grey)

#set document(title: [$title$: $subtitle$], date: none)
#set page(paper: "us-letter", margin: (x: 0.85in, y: 0.9in))
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10.5pt, lang: "en")
#set par(leading: 0.6em, spacing: 0.95em)
#set smartquote(enabled: true)
#show link: set text(fill: blue)
#show heading: set block(above: 1.4em, below: 0.8em)
#show heading.where(level: 1): set text(size: 19pt)
#show heading.where(level: 1): block.with(width: 100%, inset: (top: 10pt), stroke: (top: 1.5pt + blue), sticky: true)
#show terms.item: it => block(breakable: false, { set par(spacing: 0.5em); [*#it.term* #it.description] })
#show list: it => { show list: set text(size: 9pt, fill: grey); it }

#let aside(colour, fill, size, body) = block(
  width: 100%, inset: 8pt, fill: rgb(fill), stroke: (left: 2.5pt + rgb(colour)),
  { set par(spacing: 0.75em); text(size: size, body) },
)
#let summary = aside.with("#0b62a4", "#f1f7fb", 1em)
#let warning = aside.with("#d55e00", "#fdf3ea", 0.92em)
#let notices = aside.with("#adb5bd", "#f7f7f7", 0.8em)
#let exhibit-notes(body) = block(above: 0.6em, below: 1.5em, breakable: false, {
  set par(spacing: 0.6em, leading: 0.45em)
  text(size: 8.5pt, fill: grey, body)
})
#let caption(body) = block(sticky: true, spacing: 0.6em, text(size: 9.5pt, body))
#let whole(body) = block(breakable: false, sticky: true, above: 1.4em, body)
#let titled(body) = block(above: 1.4em, body)
// A figure that does not fit waits for the next page, and the text goes on meanwhile. Tables stay
// in their places: if they floated too, exhibits would trail their text by many pages.
#let floating(body) = place(auto, float: true, clearance: 1.2em, block(width: 100%, align(left, body)))
#let new-page = { place.flush(); pagebreak(weak: true) }
#let follow-on = { place.flush(); v(2.2em, weak: true) }
#let printed(value) = { linebreak(); text(fill: rgb("#a33f00"), value) }
#let references(body) = { set par(hanging-indent: 1.5em); body }

// A tall figure shrinks, to leave room on its page for the caption and notes.
#let picture(path, alt) = layout(page => {
  let wide = image(path, alt: alt, width: page.width * 0.88)
  let fitted = if measure(wide).height > 6.2in { image(path, alt: alt, height: 6.2in) } else { wide }
  block(width: 100%, align(center, fitted))
})

// A long equation shrinks to the line.
#let numbered(number, body) = layout(page => {
  let ratio = calc.min(1, (page.width - 3.5em.to-absolute()) / measure(body).width)
  grid(columns: (1fr, auto), align: (center + horizon, horizon), text(size: ratio * 1em, body), number)
})

#set table(
  inset: (x: 3.5pt, y: 2.8pt),
  stroke: (_, y) => if y == 0 { (top: 0.8pt) },
  fill: (_, y) => if y > 0 and calc.even(y) { rgb("#f3f4f5") },
)
#set table.hline(stroke: 0.5pt)
#show table.cell.where(y: 0): set text(weight: "bold")
#show table.cell.where(y: 0): set align(bottom)
#show figure: set block(breakable: true)
#show figure: it => it.body

// A table that would fill under a fifth of a page is kept in one piece.
#let sized(columns, body) = layout(page => {
  set text(size: if columns > 10 { 7.5pt } else { 8.5pt }, hyphenate: true)
  set par(leading: 0.4em)
  show align: it => if it.alignment == center { align(left, it.body) } else { it }
  show table: block.with(stroke: (bottom: 0.8pt))
  context block(width: 100%, breakable: measure(body, width: page.width).height > 1.8in, body)
})

#v(1.1in)
#text(size: 32pt, weight: "bold")[$title$] \
#v(0.2em)
#text(size: 15pt, fill: grey)[$subtitle$] \
#v(0.2em)
#text(size: 11pt)[$date$]
#v(0.6in)
#outline(title: none, depth: 1)

#set page(footer: context {
  let chapters = query(heading.where(level: 1)).filter(it => it.location().page() <= here().page())
  set text(size: 8.5pt, fill: grey)
  [#chapters.last().body #h(1fr) #counter(page).display()]
})

$body$
