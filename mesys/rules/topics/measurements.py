"""Reads which measure of a shape each number gives, and which one the question asks for."""

from dataclasses import dataclass, field

from mesys.language import lexicon
from mesys.rules.topics import relating
from mesys.rules.topics.lists import clause
from mesys.rules.topics.page import Page
from mesys.rules.topics.relating import Relating
from mesys.rules.topics.working import Amount, given

EDGES = ("length", "width", "height", "base", "side")
_MEASURES = ("perimeter", "area", "volume", "diameter", "radius")


@dataclass
class Figure:
    edges: list[tuple[str, Amount]] = field(default_factory=list)
    measures: dict[str, Amount] = field(default_factory=dict)
    #: How one edge compares with the other, and whether it is the length that is so described.
    relating: tuple[Relating, bool] | None = None
    #: The position of a price or an amount for each unit of the shape, if that is asked about.
    rate: int | None = None
    #: The positions of the numbers that measure nothing of the shape.
    others: list[int] = field(default_factory=list)


def figure_of(page: Page) -> Figure | None:
    """None where the numbers are of several shapes, or in several units."""
    figure = Figure()
    stated = [one for one in relating.find(page) if _is_between_edges(page, one)]
    if stated:
        long = page.find("measure.length", [*stated[0].before, *_adjectives(page, stated[0])])
        figure.relating = stated[0], bool(long)
    compared = {at for one in stated[:1] for at in (one.gap, one.factor)}
    units = set()
    for at, quantity in page.amounts.items():
        if at in compared or _only_counts(page, at):
            continue
        name = _measure_given(page, at, bool(figure.edges))
        if name is None:
            figure.others.append(at)
            continue
        if name in figure.measures or (name != "side" and name in dict(figure.edges)):
            return None
        units.add(page.unit(at))
        if name in EDGES:
            figure.edges.append((name, given(quantity)))
        else:
            figure.measures[name] = given(quantity)
    asked = page.question.unit if page.question.dimension == "length" else None
    if len((units | {asked}) - {None}) > 1 or not units:
        return None
    if any(lexicon.dimension(page.unit(at)) == "length" for at in figure.others):
        return None
    figure.rate = next((at for at in figure.others if _is_the_rate_asked(page, at)), None)
    return figure


def _adjectives(page: Page, stated: Relating) -> range:
    return range(stated.before.stop, stated.after.start)


def _is_between_edges(page: Page, stated: Relating) -> bool:
    return bool(
        page.find("measure.length", stated.after) or page.find("measure.width", stated.after)
    )


def _only_counts(page: Page, at: int) -> bool:
    """The 3 of "3 equal sides", and the 1 of "one side"."""
    if page.unit(at):
        return False
    if page.text(at + 1) == "-":
        return True
    return page.numbers[at].value == 1 or page.find("measure.side", (at + 1, at + 2)) is not None


def _measure_given(page: Page, at: int, follows_an_edge: bool) -> str | None:
    unit = page.unit(at)
    if page.text(at + 1) in ("square", "cubic") and page.numbers[at].per is None:
        return "area" if page.text(at + 1) == "square" else "volume"
    unitless = not any(lexicon.dimension(page.unit(place)) == "length" for place in page.amounts)
    paired = page.text(at + 1) in ("by", "x", ",", "and")
    is_plain = (
        unit is None
        and (unitless or paired)
        and (page.tag(at + 1)[:2] != "NN" or page.lemma(at + 1) == "unit")
    )
    if (lexicon.dimension(unit) != "length" and not is_plain) or page.numbers[at].comparison:
        return None
    after = at + 1 + (page.text(at + 1) == "-") + (unit is not None or page.lemma(at + 1) == "unit")
    after += page.text(after) in ("-", "in")
    if "by" in (page.text(after), page.text(at - 1)) or "x" in (
        page.text(after),
        page.text(at - 1),
    ):
        paired = after + 1 in page.numbers or any(at - back in page.numbers for back in (2, 3, 4))
        if paired:
            return "side"
    for name in (*EDGES[:-1], "perimeter"):
        if (
            page.match(f"measure.{name}", after)
            and page.lemma(after + 1) not in ("of", "be")
            and (name != "length" or not page.find("measure.side", clause(page, at)))
        ):
            return name
    around = clause(page, at)
    nouns = [
        (found.start, name)
        for name in (*_MEASURES, *EDGES)
        for found in page.find_all(f"measure.{name}", around)
    ]
    if not nouns:
        listed = page.text(at - 1) in (",", "and") and follows_an_edge
        return "side" if listed else None
    names = [name for place, name in sorted(nouns) if place < at] or [min(nouns)[1]]
    if names[0] == "length" and len(names) > 1:
        return names[1]
    if names[0] in ("area", "volume") and unit is not None:
        return names[-1] if len(names) > 1 else None
    if page.ends_with("measure.side_of", at):
        return "side"
    return names[0] if len(names) == 1 or names[0] in _MEASURES else names[-1]


def _is_the_rate_asked(page: Page, at: int) -> bool:
    rate, asked = page.numbers[at], page.question
    per_unit = page.find("measure.per", range(at + 1, min(at + 5, page.sentence(at).stop)))
    if not per_unit or lexicon.dimension(page.unit(per_unit.stop - 1)) != "length":
        return False
    return (
        asked.dimension == "money" if rate.dimension == "money" else asked.counted == rate.counted
    )


def _asking(page: Page) -> range:
    """The question, up to a measure that it gives itself: "how wide is a rug of area 12"."""
    told = [at for at in page.amounts_in(page.asking) if page.lemma(at - 1) in _MEASURES]
    told += [at for at in page.amounts_in(page.asking) if page.text(at + 1) in ("square", "cubic")]
    return range(page.asking.start, min(told) - 2) if told else page.asking


def asked_measure(page: Page, figure: Figure) -> tuple[str, bool] | None:
    """The measure asked for, and whether the question names it outright."""
    if figure.rate is not None:
        per = range(figure.rate, figure.rate + 5)
        powers = (name for name in ("area", "volume") if page.find(f"asked.{name}", per))
        return next(powers, "perimeter"), False
    if page.question.dimension in ("money", "mass"):
        return None
    named = [
        (found.start, name)
        for name in _MEASURES
        if (found := page.find(f"asked.{name}", _asking(page)))
    ]
    if named:
        return min(named)[1], True
    if (
        page.asks("common.how_many")
        and page.question.dimension != "length"
        and not page.asks("asked.units")
    ):
        return None
    edges = [name for name in EDGES if page.find(f"measure.{name}", _asking(page))]
    if page.asks("asked.border") and "perimeter" not in figure.measures and "height" not in edges:
        return "perimeter", False
    if edges and (figure.measures or figure.relating):
        return edges[-1], True
    if (
        page.find("measure.perimeter")
        and not figure.measures
        and "height" not in edges
        and page.question.dimension == "length"
    ):
        return "perimeter", False
    if page.asks("asked.covering") and not figure.measures:
        return ("area" if len(figure.edges) < 3 else "volume"), False
    return None
