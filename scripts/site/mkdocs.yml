# The manual as a site; scripts/docs builds it. A new page of docs/ needs a line in `nav`.
site_name: nearfar
docs_dir: ../../docs
use_directory_urls: false # so that links work from file://
hooks: [hooks.py]

nav:
  - Overview: index.md
  - Start:
      - Install: install.md
      - start.md
      - Playground: playground.md
      - recipes.md
  - Tasks:
      - areas.md
      - sphere.md
      - weights.md
      - measures.md
      - outlines.md
      - fitting.md
      - drawings.md
      - dask.md
  - Use it from:
      - tool.md
      - Python: python.md
      - C++: cpp.md
      - JavaScript: javascript.md
  - Reference:
      - diagrams.md
      - formats.md
      - C++ reference: reference/cpp.md
      - Python reference: reference/python.md
      - JavaScript reference: reference/javascript.md
      - Performance: performance.md
      - Changes: changelog.md
  - Inside:
      - Algorithms: algorithms.md
      - Architecture: architecture.md
      - Contributing: contributing.md
not_in_nav: /source/

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false # the system's fonts, with nothing to fetch
  features: [navigation.sections, navigation.footer, content.code.copy]
extra:
  generator: false
  polyfills: [assets/search-from-file.js] # hooks.py writes it
extra_css: [assets/site.css]

markdown_extensions:
  - tables
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 3
      # The anchors that a git host gives.
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } }

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [../../python]
          options:
            allow_inspection: false # read the source, and need no compiled extension
            docstring_style: null
            filters: ["!^_", "^__(call|len)__$"]
            heading_level: 2
            line_length: 80
            members_order: source
            merge_init_into_class: true
            separate_signature: true
            show_if_no_docstring: true
            show_labels: false
            show_overloads: false
            show_root_heading: true
            show_signature_annotations: true
            show_source: false
            signature_crossrefs: true
