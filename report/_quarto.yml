project:
  type: book

book:
  title: salmonref
  subtitle: {{ subtitle }}{% if imprint %}. {{ imprint }}{% endif %}
  output-file: report
  # Quarto's search fetches its index, which browsers refuse under file://. Ours does not.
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

{% if cited_works() -%}
bibliography: references.bib
{% endif -%}
number-depth: 2

format:
  html:
    theme: default
    css: assets/report.css
    html-math-method: mathml
    toc-depth: 2
    include-after-body:
      text: <script src="assets/report.js"></script>
    grid:
      body-width: 900px
  docx:
    toc: true
    toc-depth: 1
