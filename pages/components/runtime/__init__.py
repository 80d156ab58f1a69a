"""Living with Streamlit: widgets, browser components, background jobs and its internals."""
