"""Downloading a sheet of exercises, and its solutions."""

from functools import lru_cache

import streamlit as st

from popmatch.handouts import HANDOUT_FORMATS
from popmatch.handouts.worksheet import MOST_EXERCISES, worksheet_of

_FORMATS = {".html": "HTML", ".tex": "LaTeX"}


def show(seed: int) -> None:
    menu = st.popover("Printable worksheet", key="worksheet", on_change="rerun")
    if not menu.open:
        return
    with menu, st.container(width=320, gap="xsmall"):
        count = st.number_input("Exercises", 1, MOST_EXERCISES, 5)
        st.caption(f"The kinds take turns, starting from seed {seed}.")
        for what in ("Exercises", "Solutions"):
            with st.container(horizontal=True, gap="xsmall"):
                for suffix, text in _files(count, seed, what == "Solutions").items():
                    name = f"{what.lower()}-{seed}{suffix}"
                    st.download_button(f"{what}, {_FORMATS[suffix]}", text, name)


@lru_cache(maxsize=8)
def _files(count: int, seed: int, solutions: bool) -> dict[str, str]:
    sheet = worksheet_of(count, seed, solutions)
    return {suffix: write(sheet) for suffix, write in HANDOUT_FORMATS.items()}
