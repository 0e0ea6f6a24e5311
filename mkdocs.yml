site_name: Machwright
use_directory_urls: false
theme:
  name: mkdocs
  # Nothing is loaded from another host, so the site opens offline.
  highlightjs: false
validation:
  omitted_files: warn
  anchors: warn
nav:
  - Home: index.md
