"""The settings of Sphinx. `docs/build.py` runs Sphinx, and tells Python where `building` is."""

from mathdom import __version__

project = "mathdom"
release = __version__
html_title = f"mathdom {release}"

extensions = [
    "myst_parser",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
    "sphinx_copybutton",
    "building.api",
    "building.contents",
    "building.examples",
    "building.live",
    "building.mathematics",
    "building.sources",
]
exclude_patterns = ["building", "playground"]

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 4
smartquotes_action = "D"  # Only dashes: an operation string such as "+" keeps its straight quotes.
# Pygments does not know all of the Wolfram Language, and then leaves those characters plain.
suppress_warnings = ["misc.highlighting_failure"]

default_role = "code"
add_module_names = False
autodoc_member_order = "bysource"
autodoc_typehints = "none"
autodoc_preserve_defaults = True
napoleon_attr_annotations = False  # They would show the private paths of types.
napoleon_use_ivar = True
napoleon_use_rtype = False

copybutton_prompt_text = r">>> |\.\.\.(?: |$)|\$ "
copybutton_prompt_is_regexp = True

html_theme = "furo"
html_theme_options: dict[str, object] = {"top_of_page_buttons": []}
html_static_path = ["static"]
html_css_files = ["manual.css"]
html_favicon = "static/icon.svg"
html_copy_source = False
html_show_copyright = False
