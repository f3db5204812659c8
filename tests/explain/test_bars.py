import io

import pytest
from PIL import Image

from mesys.explain.bars.model import UNKNOWN, Fill, panels
from mesys.explain.bars.picture import as_png
from mesys.explain.bars.text import as_text
from mesys.explain.voice import Voice
from tests.explain.proving import STAMPS, STICKERS, guessed, voice_of

AWKWARD = [
    ("-", "1250000", "3"),
    ("-", "5", "5"),
    ("*", "45", "32"),
    ("*", "7", "1249.5"),
    ("*", "2.5", "60"),
    ("*", "3/8", "24"),
    ("*", "0.35", "80"),
    ("/", "3", "40"),
    ("/", "6", "1/4"),
    ("//", "250", "11"),
    ("ceil", "3", "8"),
    ("%", "17", "3"),
]


def drawn(operator, first, second):
    text = f"Al has {first} kg. Bo has {second} kg. How many kg are there?"
    decision = guessed(text, operator, first, second)
    return panels(Voice(decision.reading, decision.proof))


def test_a_comparison_in_text():
    assert as_text(panels(voice_of(STAMPS)), titles=False).splitlines() == [
        "Ines  [---------- 21 ---------]",
        "Omar  [----- ? ------][-- 8 --]",
    ]


def test_each_step_has_a_panel_whose_pieces_make_up_its_whole():
    groups, rest = panels(voice_of(STICKERS))
    assert [piece.text for piece in groups.bottom.pieces] == ["7"] * 4
    assert [piece.text for piece in rest.bottom.pieces] == [UNKNOWN, "28"]
    for panel in (groups, rest):
        assert sum(piece.size for piece in panel.bottom.pieces) == panel.top.pieces[0].size


def test_a_fraction_shades_its_share_of_equal_pieces():
    [panel] = drawn("*", "3/8", "24")
    assert [piece.fill for piece in panel.bottom.pieces] == [Fill.KNOWN] * 3 + [Fill.HOLLOW] * 5


def test_a_lesson_is_shown_one_step_without_its_answer():
    assert "28" not in as_text(panels(voice_of(STICKERS), up_to=1))


def test_a_negative_amount_gets_no_bar():
    assert drawn("-", "3", "8") == []


@pytest.mark.parametrize("calculation", AWKWARD, ids=" ".join)
def test_awkward_amounts_stay_inside_the_picture_and_a_phone_line(calculation):
    bars = drawn(*calculation)
    assert max(len(line) for line in as_text(bars).splitlines() if "[" in line) <= 38
    image = Image.open(io.BytesIO(as_png(bars))).convert("L")
    left, top, right, bottom = image.point(lambda shade: shade < 250).getbbox()
    assert min(left, top, image.width - right, image.height - bottom) >= 20
