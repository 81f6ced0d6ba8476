"""Sphinx settings. tools/site.py writes the pages."""

import os

project = html_title = "lassodf"
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
myst_enable_extensions = ["dollarmath", "colon_fence"]
myst_heading_anchors = 3
smartquotes = False
default_role = "py:obj"
autodoc_member_order = "bysource"
autodoc_typehints = "description"
autodoc_typehints_description_target = "documented"
napoleon_attr_annotations = False
add_module_names = False
python_use_unqualified_type_names = True
toc_object_entries_show_parents = "hide"
exclude_patterns = ["extra", "static"]

html_theme = "furo"
html_static_path = ["static"]
html_extra_path = ["extra"]
html_css_files = ["site.css"]
html_favicon = "static/icon.svg"
html_copy_source = html_show_copyright = False
html_theme_options = {"light_css_variables": {"color-brand-primary": "#0063a0"}}
mathjax_path = "mathjax/tex-chtml.js"
mathjax4_config = {"options": {"enableMenu": False}}  # the menu would load files that we omit

if repository := os.environ.get("GITHUB_REPOSITORY"):
    address = f"{os.environ['GITHUB_SERVER_URL']}/{repository}"
    html_theme_options["announcement"] = f'<a href="{address}">Source code</a>'
