site_name: Fishbanks
site_dir: build/site
strict: true
use_directory_urls: false # So that the site also opens from a folder.
hooks: [.ci/site_pages.py]
validation:
  omitted_files: warn
  anchors: warn
  unrecognized_links: warn

theme:
  name: material
  font: false # It would be fetched from another host.
  palette: { primary: teal }
  features: [navigation.tabs, content.code.copy]
extra_css: [site.css]

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            show_root_heading: true
            show_source: false
            show_if_no_docstring: true
            separate_signature: true
            show_signature_annotations: true
            merge_init_into_class: true

markdown_extensions:
  - toc: { permalink: true }
  - pymdownx.superfences
  - pymdownx.snippets: { base_path: [!relative $config_dir], check_paths: true }

nav:
  - Start: index.md
  - Teach:
      - teach/teaching.md
      - teach/installing.md
      - teach/network.md
      - teach/rules.md
      - teach/governing.md
      - teach/oceans.md
      - teach/projector.md
      - teach/debrief.md
      - teach/questions.md
      - teach/over-days.md
      - teach/alone.md
      - teach/lab.md
      - teach/languages.md
      - SECURITY.md
  - Study:
      - study/commands.md
      - study/models.md
      - study/comparing.md
      - study/estimating.md
      - study/ages.md
      - study/mesa.md
      - study/grounds.md
      - study/people.md
      - study/fitting.md
      - study/process-error.md
      - study/data-files.md
      - study/papers.md
  - Extend:
      - architecture.md
      - contributing.md
      - extend/stock.md
      - extend/rule.md
      - extend/policy.md
      - extend/bot.md
      - extend/storage.md
      - extend/server.md
      - extend/performance.md
      - extend/checks.md
  - Reference:
      - glossary.md
      - reference/settings.md
      - reference/rules.md
      - reference/commands.md
      - reference/api.md
