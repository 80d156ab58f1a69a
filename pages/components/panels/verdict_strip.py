"""The verdicts and totals of the matching on show, in one row of fixed height."""

from markupsafe import Markup

from pages.components.panels.markup import html, joined
from pages.components.state.solving import Shown
from pages.components.state.workspace import Workspace
from popmatch.model.concepts import CONCEPTS, ConceptName
from popmatch.model.glossary import GLOSSARY
from popmatch.support.wording import counted


def strip(workspace: Workspace, shown: Shown, unmatched: Markup | None = None) -> Markup:
    """Make the row of verdicts and totals, with `unmatched` as a last cell if it is given."""
    if shown.blank or shown.judging:
        title = "Not judged yet" if shown.judging else "No matching to show"
        advice = (
            "Solving…" if shown.solving else "Build one by clicking edges, and see how it fares."
        )
        advice = "Its strongest rival has not been found." if shown.judging else advice
        cell = html('<div class="pm-cell"><b>{}</b><span>{}</span></div>', title, advice)
        return html('<div class="pm-strip pm-blank">{}</div>', cell)
    found, settings = shown.verdicts, workspace.settings
    budget, target, rival = settings.budget, settings.target, found.rival
    short = found.utility < (target or 0)
    over = budget is not None and found.cost > budget
    pairs = counted(len(found.matching), "pair")
    cells = (
        _verdict(
            "popular",
            rival is None,
            "no rival wins" if rival is None else f"loses by {counted(rival.margin, 'vote')}",
        ),
        _verdict("stable", found.stable, counted(len(found.blocking), "blocking edge")),
        _verdict(
            "pareto",
            found.pareto_optimal,
            "no improvement" if found.pareto_optimal else "can be improved",
        ),
        _total("Utility", found.utility, f"below target {target:,}" if short else pairs, short),
        _total(
            "Cost",
            found.cost,
            "no limit" if budget is None else f"{'over' if over else 'of'} budget {budget:,}",
            over,
        ),
    )
    return html(
        '<div class="pm-strip" aria-live="polite">{}{}</div>', joined(cells), unmatched or ""
    )


def _verdict(concept: ConceptName, holds: bool, detail: str) -> Markup:
    title = CONCEPTS[concept].title
    return html(
        '<div class="pm-cell pm-{}" data-cell="{}" title="{}">'
        "<b><i>{}</i> {}</b><span>{}</span></div>",
        "yes" if holds else "no",
        title,
        _meaning(title),
        "✓" if holds else "✗",
        CONCEPTS[concept].verdict(holds),
        detail,
    )


def _total(title: str, value: int, detail: str, amiss: bool) -> Markup:
    return html(
        '<div class="pm-cell {}" data-cell="{}" title="{}"><b>{} {}</b><span>{}</span></div>',
        "pm-amiss" if amiss else "",
        title,
        _meaning(title),
        title,
        f"{value:,}",
        detail,
    )


def _meaning(title: str) -> str:
    return GLOSSARY.get(title) or GLOSSARY[title.lower()]
