project:
  type: website
  output-dir: _docs
  render: ["**/*.ipynb", "api/*.qmd", "!tests/"]
  resources: [site/mathjax/]

metadata-files: [sidebar.yml]  # which tools/site/sidebar.py makes
filters: [site/readme.lua, site/html.lua]
from: markdown-fancy_lists  # as in Jupyter, "(A)" starts no list
tbl-colwidths: false

website:
  title: lassodf
  favicon: site/icon.svg
  page-navigation: true
  search: {type: overlay, limit: 60, show-item-context: root}
  navbar:
    left:
      - {text: Guide, href: guide/00_which.ipynb}
      - {text: Book, href: book/00_preface.ipynb}
      - {text: API, href: reference/api.ipynb}
      - {text: Reference, href: reference/performance.ipynb}
      - {text: Engine, href: engine/00_overview.ipynb}
    right:
      - {text: The book as a PDF, href: download/lassodf.pdf}

format:
  html:
    theme:
      light: [default, site/site.scss]
      dark: [default, site/site.scss, site/dark.scss]
    respect-user-color-scheme: true
    highlight-style: a11y
    toc: true
    lightbox: true
    code-copy: true
    format-links: false
    grid: {body-width: 860px}
    html-math-method: {method: mathjax, url: /site/mathjax/tex-chtml.js}
    mathjax: false  # this drops only the template's polyfill, which is on another host
    include-in-header: site/scripts.html
