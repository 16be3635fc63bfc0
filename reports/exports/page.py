"""The memorandum as one web page that needs no other file."""

from reports.aside import on_second_core
from reports.calculation import Calculation
from reports.edition import Edition
from reports.memorandum import memorandum


def files(calculation: Calculation, edition: Edition) -> dict[str, bytes]:
    page = memorandum(
        calculation,
        changes=edition.changes,
        detail=edition.detail,
        medium="screen",
        aside=on_second_core,
    )
    return {"memorandum.html": page.html.encode()}
