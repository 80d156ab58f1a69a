"""The explorer's entry point: `streamlit run explorer_app.py`."""

from pages.components.frame import run_navigation

run_navigation()
