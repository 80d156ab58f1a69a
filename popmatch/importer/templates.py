"""Small tables to download and fill in."""

from popmatch.formats.delimited import csv_text
from popmatch.formats.edge_table import COLUMNS

RANKING = csv_text(
    [
        ("Name", "Side", "First choice", "Second choice"),
        ("Ann", "Students", "Xu", "Young"),
        ("Ben", "Students", "Xu", ""),
        ("Xu", "Supervisors", "Ann", "Ben"),
        ("Young", "Supervisors", "Ann", ""),
    ]
)
EDGES = csv_text(
    [COLUMNS, ("Ann", "Xu", 1, 1, 1, 1), ("Ann", "Young", 2, 1, 3, 1), ("Ben", "Xu", 1, 2, 2, 1)]
)
_OFFER = "If the file was misunderstood, copy it into the {} template, with the columns {}."
OFFER_OF_RANKING = _OFFER.format("ranking", RANKING.partition("\n")[0].replace(",", ", "))
OFFER_OF_EDGES = _OFFER.format("edge", ", ".join(COLUMNS[:4]))
