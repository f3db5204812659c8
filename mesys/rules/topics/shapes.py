"""Perimeter, area and volume of plain shapes, with any term unknown; angles of a triangle."""

from math import isqrt

from mesys.logic.relation import Account
from mesys.rules.rule import Rule
from mesys.rules.topics import formulas
from mesys.rules.topics.equations import Equation, solve_for
from mesys.rules.topics.measurements import EDGES, Figure, asked_measure, figure_of
from mesys.rules.topics.page import Page, sequence
from mesys.rules.topics.topic import for_the_question
from mesys.rules.topics.working import LIKELY, LOOSE, SURE, Amount, accounts, given, known

Terms = dict[str, Amount]


def _read(page: Page) -> list[Account]:
    if not page.numbers or not page.find("shape.word"):
        return []
    if page.asks("shape.angle"):
        return accounts(_angle(page), page.question, SURE, "shape.angle")
    if (figure := figure_of(page)) is None or (asked := asked_measure(page, figure)) is None:
        return []
    if len(_shapes_named(page)) > 1 or (
        sum(name == "side" for name, _ in figure.edges) > 3 and "by" in page.vocabulary
    ):
        return []
    measure, is_spoken = asked
    sides = _regular_sides(page)
    if "diameter" in figure.measures or "radius" in figure.measures:
        name, answer = "circle", _circle(figure, measure)
    elif page.find("shape.cube") and len(figure.edges) < 2 and "area" not in figure.measures:
        name, answer = "cube", _cube(page, figure, measure)
    elif page.find("shape.triangle") and (sides is None or measure == "area"):
        name, answer = "triangle", _triangle(page, figure, measure)
    elif sides is not None and len(figure.edges) < 2 and not figure.relating:
        name, answer = "regular", _regular(page, figure, measure, sides)
    elif len(figure.edges) > 3 and measure == "perimeter":
        name, answer = "polygon", formulas.ALL_SIDES.of(*(edge for _, edge in figure.edges))
    elif "volume" in (measure, *figure.measures) or len(figure.edges) == 3:
        name, answer = "box", _box(page, figure, measure)
    else:
        name, answer = "rectangle", _rectangle(page, figure, measure)
    if (
        answer is None
        or not answer.value
        or (measure in figure.measures and "double" not in page.vocabulary)
    ):
        return []
    answer, left_out = _put_to_use(page, figure, answer, measure)
    doubt = LOOSE if left_out else SURE if is_spoken else LIKELY
    notes = f"shape.spoken.{is_spoken}", f"shape.leaves_out.{left_out}"
    return accounts(answer, page.question, doubt, f"shape.{name}", *notes)


def _regular_sides(page: Page) -> int | None:
    named = _shapes_named(page) | (page.vocabulary & {"equilateral"})
    if "rhombus" in named and not page.asks("asked.area"):
        return 4
    for count, name in enumerate(sequence("polygons"), 3):
        if name in named:
            return count
    return 3 if page.find("shape.equal_sides") and "triangle" in named else None


def _shapes_named(page: Page) -> set[str]:
    found = (phrase.start for phrase in page.find_all("shape.name"))
    # The "square" of "square feet" names no shape.
    places = [at for at in found if page.tag(at - 1) == "DT" or not page.unit(at)]
    places = [at for at in places if page.lemma(at + 1) != "unit" and page.text(at - 1) != "per"]
    places = [at for at in places if not (page.unit(at) and page.numbers.keys() & {at - 2, at - 3})]
    return {page.lemma(at).replace("ular", "le") for at in places}


def _circle(figure: Figure, measure: str) -> Amount | None:
    if measure == "radius" and "diameter" in figure.measures:
        return formulas.DIAMETER.second(figure.measures["diameter"], known(2))
    if measure == "diameter" and "radius" in figure.measures:
        return formulas.DIAMETER.of(known(2), figure.measures["radius"])
    return None


def _regular(page: Page, figure: Figure, measure: str, sides: int) -> Amount | None:
    count, area = known(sides, "side"), figure.measures.get("area")
    if figure.edges:
        side = figure.edges[0][1]
    elif "perimeter" in figure.measures:
        side = formulas.EQUAL_SIDES.second(figure.measures["perimeter"], count)
    elif sides == 4 and area and area.value and isqrt(int(abs(area.value))) ** 2 == area.value:
        side = formulas.SQUARE_SIDE.second(area, known(isqrt(int(area.value)), area.like.unit))
    else:
        return None
    for name, factor in (("double", 2), ("triple", 3)):
        if name in page.vocabulary:
            at = page.lemmas.index(name) if name in page.lemmas else page.texts.index(name)
            if not page.find("shape.side", page.sentence(at)):
                return None
            side = formulas.TIMES.of(
                given(page.numbers[at]) if at in page.numbers else known(factor), side
            )
            figure.others[:] = [other for other in figure.others if other != at]
    if measure == "perimeter":
        return formulas.EQUAL_SIDES.of(count, side)
    if measure == "area" and sides == 4:
        return formulas.SQUARE_AREA.of(side, side)
    return side if measure in EDGES else None


def _cube(page: Page, figure: Figure, measure: str) -> Amount | None:
    if not figure.edges:
        return None
    side = figure.edges[0][1]
    face = formulas.SQUARE_AREA.of(side, side)
    if measure == "area":
        return formulas.GROUPS.of(known(6, "face"), face) if page.asks("shape.surface") else face
    return formulas.VOLUME.of(face, side) if measure == "volume" else None


def _triangle(page: Page, figure: Figure, measure: str) -> Amount | None:
    edges, two = [edge for _, edge in figure.edges], known(2)
    area, perimeter = figure.measures.get("area"), figure.measures.get("perimeter")
    if measure == "area":
        if len(edges) == 3 and "right" in page.vocabulary:
            edges = sorted(edges, key=lambda edge: edge.value or 0)[:2]
        elif "height" not in dict(figure.edges) and "right" not in page.vocabulary:
            return None
        rectangle = formulas.BASE_HEIGHT.of(*edges) if len(edges) == 2 else None
        return formulas.TRIANGLE_AREA.second(rectangle, two) if rectangle else None
    if area and len(edges) == 1 and measure in EDGES:
        solved = formulas.BASE_HEIGHT.first if measure == "base" else formulas.BASE_HEIGHT.second
        return solved(formulas.TRIANGLE_AREA.of(two, area), edges[0])
    if "height" in dict(figure.edges):
        return None
    if page.find("shape.isosceles") and edges:
        legs = [edge for name, edge in figure.edges if name != "base"]
        if perimeter and not legs:
            return formulas.EQUAL_SIDES.second(formulas.ALL_SIDES.first(perimeter, edges[0]), two)
        edges += legs[:1] if len(edges) + bool(perimeter) == 2 else []
    if measure == "perimeter" and len(edges) == 3:
        return formulas.ALL_SIDES.of(*edges)
    if perimeter and len(edges) == 2 and measure in EDGES:
        return formulas.ALL_SIDES.first(perimeter, formulas.ALL_SIDES.of(*edges))
    return None


def _box(page: Page, figure: Figure, measure: str) -> Amount | None:
    upright = sorted(figure.edges, key=lambda edge: edge[0] == "height")
    edges = [edge for _, edge in upright]
    base, volume = figure.measures.get("area"), figure.measures.get("volume")
    if len(edges) == 3 and measure == "area" and page.asks("shape.surface"):
        faces = [formulas.AREA.of(edges[index - 1], edges[index]) for index in (1, 2, 0)]
        return formulas.GROUPS.of(known(2, "face"), formulas.PART_WHOLE.of(*faces))
    if len(edges) == 3 and (
        measure == "perimeter" or (measure == "area" and page.find("shape.floor"))
    ):
        return _flat(*edges[:2])[measure]
    if base is None and len(edges) > 1:
        base, edges = formulas.AREA.of(*edges[:2]), edges[2:]
    if measure == "volume":
        return formulas.VOLUME.of(base, edges[0]) if base and len(edges) == 1 else None
    if volume and base and not edges and measure in EDGES:
        return formulas.VOLUME.second(volume, base)
    if volume and not base and len(edges) == 1 and measure == "area":
        return formulas.VOLUME.first(volume, edges[0])
    return None


def _flat(length: Amount, width: Amount) -> Terms:
    half = formulas.HALF_PERIMETER.of(length, width)
    return {
        "area": formulas.AREA.of(length, width),
        "perimeter": formulas.PERIMETER.of(known(2), half),
    }


def _rectangle(page: Page, figure: Figure, measure: str) -> Amount | None:
    if len(figure.edges) > 2 or "square" in _shapes_named(page):
        return None
    length, width = Amount(page.question), Amount(page.question)
    terms = _flat(length, width)
    if "parallelogram" in page.vocabulary and "height" in (measure, *dict(figure.edges)):
        terms = {"area": formulas.BASE_HEIGHT.of(length, width)}
    names = [name for name, _ in figure.edges]
    sides = [length, width][:: -1 if names[:1] in (["width"], ["height"]) else 1]
    equations: list[Equation] = [
        (side, edge) for side, (_, edge) in zip(sides, figure.edges, strict=False)
    ]
    equations += [
        (terms[name], amount) for name, amount in figure.measures.items() if name in terms
    ]
    if figure.relating:
        stated, is_of_length = figure.relating
        own, other = (length, width) if is_of_length else (width, length)
        equations.append((own, stated.applied(page, other)))
    if len(equations) != 2 or (measure in names and measure != "side"):
        return None
    if measure in EDGES:
        return solve_for(equations, sides[1] if names else length if measure == "length" else width)
    return solve_for(equations, terms[measure]) if measure in terms else None


def _put_to_use(
    page: Page, figure: Figure, answer: Amount, measure: str
) -> tuple[Amount | None, bool]:
    """Laps round the shape, or a price for each unit of it; and whether a number is left out."""
    others = list(figure.others)
    for at in figure.others:
        number = given(page.numbers[at])
        laps = page.match("shape.laps", at + 1 - (page.text(at) == "twice"))
        copies = at in page.asking and page.text(at - 1) in ("of", "in", "for")
        if (laps and measure == "perimeter") or (copies and not page.unit(at)):
            answer = formulas.GROUPS.of(number, answer)
        elif at != figure.rate:
            continue
        others.remove(at)
    if figure.rate is not None:
        rate = page.numbers[figure.rate]
        priced = formulas.PRICE if rate.dimension == "money" else formulas.GROUPS
        answer = priced.of(answer, given(rate))
    if page.question.comparison or page.asks("shape.changed"):
        return None, True
    # A count or a fraction that was not used most likely scales the answer in a way not read.
    if any(not page.unit(at) and page.numbers[at].value != 2 for at in others):
        return None, True
    return answer, bool(others)


def _angle(page: Page) -> Amount | None:
    angles = [given(q) for at, q in page.amounts.items() if page.unit(at) == "degree"]
    totals = {"triangle": 180, "supplementary": 180, "complementary": 90, "quadrilateral": 360}
    shape = next((name for name in totals if name in page.vocabulary), None)
    if shape is None or not angles or page.vocabulary & {"ratio", "than", "times", "twice"}:
        return None
    whole = known(totals[shape], "degree")
    if shape == "triangle" and len(angles) == 1:
        if page.find("shape.isosceles") and page.asks("shape.base_angle"):
            return formulas.GROUPS.second(
                formulas.ANGLES.first(whole, angles[0]), known(2, "angle")
            )
        if page.find("shape.isosceles") and page.find("shape.base_angle"):
            return formulas.ANGLES.first(whole, formulas.GROUPS.of(known(2, "angle"), angles[0]))
        angles += [known(90, "degree")] if "right" in page.vocabulary else []
    expected = {"triangle": 2, "quadrilateral": 3}.get(shape, 1)
    return (
        formulas.ANGLES.first(whole, formulas.ANGLES.over(angles))
        if len(angles) == expected
        else None
    )


SHAPE = Rule(
    name="shape",
    relate=for_the_question(_read),
    examples={
        "A raft is 9 feet long and 4 feet wide. What is its perimeter?": "2 * (9 + 4)",
        "A mat has an area of 42 square feet and is 6 feet wide. How long is it?": "42 / 6",
        "A crate measures 5 m by 2 m by 3 m. What is its volume?": "5 * 2 * 3",
    },
    rejects=("A raft is 9 feet long and 4 feet wide. How much longer is it than it is wide?",),
)
