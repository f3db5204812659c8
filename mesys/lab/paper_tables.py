"""Our figures beside the published ones, and the page of the docs that holds them."""

from mesys.lab.example import DataError
from mesys.lab.experiments import Figures
from mesys.lab.tables import table

_HEADER = ("Problems", "Published", "Ours")
#: The problems that each measure is taken over.
_COUNTED = {"accuracy": "problems", "type_accuracy": "typed", "accuracy_given_type": "typed"}
#: The title of a row, the set, the measure, and the published figure.
_STATISTICAL = (
    ("Table 2: AI2", "ai2", "accuracy", 81.5),
    ("Table 2: IL", "illinois", "accuracy", 81.0),
    ("Table 3: solution type, AI2", "ai2", "type_accuracy", 83.0),
    ("Table 3: solution type, IL", "illinois", "type_accuracy", 83.1),
    ("Table 3: operands given the type, AI2", "ai2", "accuracy_given_type", 92.1),
    ("Table 3: operands given the type, IL", "illinois", "accuracy_given_type", 94.8),
    ("Table 5: NDS", "nds", "accuracy", 82.1),
    ("Table 5: our OSS", "own_oss", "accuracy", 100.0),
    ("Table 5: our NDS", "own_nds", "accuracy", None),
)
_GRU = (
    ("Table 2: AI2", "ai2", "accuracy", 69.8),
    ("Table 2: IL", "illinois", "accuracy", 70.6),
    ("Table 3: solution type, AI2", "ai2", "type_accuracy", 74.5),
    ("Table 3: solution type, IL", "illinois", "type_accuracy", 68.8),
    ("NDS", "nds", "accuracy", None),
)
#: The published perplexity and mean number of quantities.
_DIFFICULTY = (
    ("AI2", "ai2", "4.46", "-"),
    ("IL", "illinois", "8.32", "-"),
    ("NDS", "nds", "18.83", "3.62"),
    ("Our OSS", "own_oss", "7.42", "2.64"),
    ("Our NDS", "own_nds", "-", "-"),
)


def tables(figures: Figures) -> dict[str, str]:
    found = {"statistical": _statistical(figures), "perplexity": _difficulty(figures)}
    return found | ({"gru": _gru(figures)} if "gru" in figures else {})


def refreshed(page: str, new_tables: dict[str, str]) -> str:
    """The page with each table between `<!-- NAME -->` and `<!-- end -->` replaced."""
    for name, new in new_tables.items():
        before, start, rest = page.partition(f"<!-- {name} -->")
        _, end, after = rest.partition("<!-- end -->")
        if not end:
            raise DataError(f"The page has no place marked <!-- {name} --> ... <!-- end -->.")
        page = f"{before}{start}\n{new}\n{end}{after}"
    return page


def _rows(
    lines: tuple[tuple[str, str, str, float | None], ...], results: Figures
) -> list[tuple[object, ...]]:
    return [
        (title, results[name][_COUNTED[measure]], published, results[name][measure])
        for title, name, measure, published in lines
    ]


def _statistical(figures: Figures) -> str:
    rows = _rows(_STATISTICAL, figures["statistical"])
    for kind, found in figures["noise_kinds"].items():
        rows.append((f"... {kind.replace('-', ' ')}", found["problems"], None, found["accuracy"]))
    return table(["Statistical method, % right", *_HEADER], rows)


def _gru(figures: Figures) -> str:
    rows = _rows(_GRU, figures["gru"])
    for title, name, published in (("GRU", "gru", 75.4), ("statistical", "statistical", 81.4)):
        found = figures["primed"][name]
        rows.append(
            (f"Table 5: our NDS′, {title}", found["problems"], published, found["accuracy"])
        )
    return table(["With the GRU, % right", *_HEADER], rows)


def _difficulty(figures: Figures) -> str:
    rows = []
    for title, name, perplexity, quantities in _DIFFICULTY:
        ways = [figures["difficulty"][name][way] for way in ("stated", "implied")]
        perplexities = [f"{way['perplexity']:.2f}" for way in ways]
        means = [f"{way['mean_quantities']:.2f}" for way in ways]
        rows.append([title, perplexity, *perplexities, quantities, *means])
    ours = ("Ours", "With implied")
    return table(["Set", "Perplexity, published", *ours, "Quantities, published", *ours], rows)
