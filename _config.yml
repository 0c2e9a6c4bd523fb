title: Confidence intervals for rare events
author: the rareci-widgets developers, after McGrath and Burke
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [_build, "**.ipynb_checkpoints"]
bibtex_bibfiles: [references.bib]

execute:
  # The notebooks store only text, so pictures and explorers have to be made afresh.
  execute_notebooks: force
  run_in_temp: true
  timeout: 300
  stderr_output: remove

parse:
  myst_enable_extensions: [dollarmath]

sphinx:
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - rareci_widgets.cli.site.sphinx_extension
  recursive_update: true
  config:
    language: en
    myst_heading_anchors: 2
    mathjax_path: mathjax.js
    mathjax3_config: {options: {enableMenu: false}, svg: {scale: 0.96}}
    autodoc_typehints: none
    autodoc_member_order: bysource
    napoleon_use_ivar: true
    napoleon_use_rtype: false
    bibtex_default_style: plain
    html_copy_source: true
    # Summaries are fetched, which a page opened from a disk may not do.
    html_show_search_summary: false
    nb_execution_raise_on_error: true
    nb_merge_streams: true
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    # Show each explorer's kernel-free copy, and load nothing for the live one.
    nb_ipywidgets_js: {}
    nb_mime_priority_overrides: [[html, application/vnd.jupyter.widget-view+json, null]]
    html_context: {default_mode: auto}
    html_theme_options:
      # Otherwise the search button shows twice and the phone menu does not open.
      navbar_persistent: []
      use_fullscreen_button: false
      secondary_sidebar_items: []
      # It would cover an explorer's sentence on a phone.
      back_to_top_button: false
