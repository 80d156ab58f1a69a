"""What more than one journey opens."""

import json
from pathlib import Path

_FOLDER = Path(__file__).parents[3] / "sample_instances"

STAIRCASE = json.loads((_FOLDER / "staircase.json").read_text("utf-8"))
TWO_COUPLES = json.loads((_FOLDER / "two_couples.json").read_text("utf-8"))
TIED_FORMS = {
    "mentees.csv": "Name,Email,Choice 1,Choice 2\nAnn,ann@example.org,Nobody,Xu\n"
    "Ben,ben@example.org,Xu=Yi\nCy,cy@example.org,Xu",
    "mentors.csv": "Name,Email Address,Capacity,Choice 1\nXu,xu@example.org,2,Ann=Ben=Cy\n"
    "Yi,yi@example.org,1,Ben",
}
