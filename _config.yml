title: Antennas by Hand
author: The Antennas by Hand authors
copyright: "2026"
only_build_toc_files: true

execute:
  execute_notebooks: cache
  timeout: 600
  stderr_output: error

parse:
  myst_enable_extensions: [dollarmath, deflist]

html:
  extra_footer: Text and figures under CC BY 4.0; code under the MIT licence.

launch_buttons:
  notebook_interface: jupyterlab

sphinx:
  extra_extensions: [sphinx-mathjax-offline]
  local_extensions:
    tools.site: .
  config:
    language: en
    nb_execution_raise_on_error: true
    nb_execution_show_tb: true
    nb_merge_streams: true
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    toc_object_entries: false
    math_numfig: false
    mathjax3_config:
      options:
        # The menu's other renderers and speech rules would be fetched from the network.
        enableMenu: false
