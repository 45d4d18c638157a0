site_name: geointerp
site_description: Maps, volumes and floods from a table of wells, and the programs of five publications
site_dir: build/site
use_directory_urls: false  # so that the pages can be opened from the folder, with no server
strict: true
validation:
  omitted_files: warn
  anchors: warn
  unrecognized_links: warn
theme:
  name: material
  font: false
  palette:
    primary: teal
  features: [navigation.footer, content.code.copy, search.highlight]
plugins: [search]
hooks: [tests/manual/equations.py]
markdown_extensions:
  - tables
  - toc:
      permalink: true
  - pymdownx.highlight
  - pymdownx.superfences
  - pymdownx.arithmatex:
      generic: true
      inline_syntax: [dollar]
      block_syntax: [dollar]
nav:
  - Home: index.md
  - install.md
  - Tutorial: walkthrough.md
  - gallery.md
  - How-to:
      - how-to/describe.md
      - how-to/structure-map.md
      - how-to/isopach.md
      - how-to/variogram.md
      - how-to/probability.md
      - how-to/cokriging.md
      - how-to/facies.md
      - how-to/stoiip.md
      - how-to/infill.md
      - waterflood.md
      - optimize.md
      - decks.md
      - Reproduce a thesis table: tables.md
      - batches.md
      - python.md
  - The original programs:
      - programs/splint.md
      - programs/krige2d.md
      - programs/regsph.md
      - programs/udis.md
      - programs/lsq.md
      - programs/krig.md
      - programs/cut.md
      - programs/mod.md
  - Methods:
      - kriging.md
      - volumes.md
      - methods.md
      - benchmarks.md
  - Reference:
      - Commands:
          - reference/index.md
          - reference/batch.md
          - reference/convert.md
          - reference/cut.md
          - reference/example.md
          - reference/flood.md
          - reference/grid.md
          - reference/infill.md
          - reference/join.md
          - reference/krig.md
          - reference/krige2d.md
          - reference/lsq.md
          - reference/map.md
          - reference/mod.md
          - reference/optimize.md
          - reference/regsph.md
          - reference/simulate.md
          - reference/splint.md
          - reference/stats.md
          - reference/udis.md
          - reference/vario.md
          - reference/volume.md
          - reference/warm.md
          - reference/waterflood.md
      - commands.md
      - inputs.md
      - formats.md
      - coordinates.md
      - models.md
      - limits.md
      - glossary.md
  - Contributing: architecture.md
