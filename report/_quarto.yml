project:
  type: book

book:
  title: salmonref
  subtitle: Pacific salmon studies, rebuilt from their data
  output-file: report
  # Quarto's search fetches its index, which browsers refuse under file://.
  search: false
  page-footer: Built by salmonref and rendered by {{ renderer }}.
  chapters:
    - index.qmd
{%- for part, heading in parts.items() if pages | selectattr("part", "eq", part) | list %}
    - part: "{{ heading }}"
      chapters:
{%- for page in pages if page.part == part %}
        - {{ page.key }}.qmd
{%- endfor %}
{%- endfor %}
  appendices:
{%- for page in pages if page.part == "appendices" %}
    - {{ page.key }}.qmd
{%- endfor %}

bibliography: references.bib
number-depth: 2

format:
  html:
    theme: default
    css: assets/report.css
    html-math-method: mathml
    toc-depth: 2
    grid:
      body-width: 900px
  docx:
    toc: true
    toc-depth: 1
