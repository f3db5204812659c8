import json
from fractions import Fraction

import pytest

from mesys.lab import equations, twins
from mesys.lab.datasets import DataError, Example, is_score_only, load

TEXT = "Ola packs 12 figs in 3 tins. How many are in each tin?"


@pytest.fixture
def data(tmp_path, monkeypatch):
    monkeypatch.setenv("MESYS_DATA_DIR", str(tmp_path))

    def write(name, content):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(content if isinstance(content, str) else json.dumps(content))
        return tmp_path / name

    return write


def essentials(source):
    return [(e.text, e.answer, e.equation, e.fold) for e in load(source)]


def test_cogcomp_questions_take_their_folds_from_the_files_beside_them(data):
    row = {"iIndex": 7, "sQuestion": f" {TEXT}", "lEquations": ["X=(12.0/3.0)"], "lSolutions": [4]}
    path = data("ai2/questions.json", [row])
    data("ai2/fold1.txt", "7\n99\n")
    assert essentials("ai2") == essentials(path) == [(TEXT, 4, "12 / 3", 1)]


def test_mawps_placeholders_become_numbers(data):
    text = TEXT.replace("12", "number0").replace("3", "number1")
    content = f"Question,Numbers,Equation,Answer\n{text},12.0 3.0,/ number0 number1,4.0\n"
    for fold in range(5):
        data(f"mawps/fold{fold}.csv", content)
    assert essentials("mawps") == [(TEXT, 4, "12 / 3", fold) for fold in range(5)]


def test_svamp_joins_body_and_question(data):
    body, question = TEXT.split(". ")
    row = {"ID": "c-1", "Body": body, "Question": question, "Equation": "( 12.0 / 3.0 )"}
    path = data("SVAMP.json", [row | {"Answer": 4.0, "Type": "Common-Division"}])
    assert essentials(path) == [(TEXT, 4, "12 / 3", None)]


@pytest.mark.parametrize(
    ("working", "equation"),
    [
        ("<<48/2=24>>24, then <<48+24=72>>72", "48 + 48 / 2"),
        ("Half is 37, then <<35+37=72>>72", None),
    ],
)
def test_gsm8k_steps_are_composed_unless_one_is_missing(data, working, equation):
    data("gsm8k/train.jsonl", {"question": "48 jars.", "answer": f"{working}\n#### 72"})
    assert essentials("gsm8k") == [("48 jars.", 72, equation, None)]


def test_the_arithmetic_part_of_asdiv_goes_by_solution_type(data):
    problems = "".join(
        f'<Problem ID="{kind}"><Body>A.</Body><Question>B?</Question><Answer>5/2 (cups)</Answer>'
        f"<Solution-Type>{kind}</Solution-Type><Formula>5/2=2.5</Formula></Problem>"
        for kind in ("Common-Division", "Ratio")
    )
    data("asdiv/dev.xml", f"<File>{problems}</File>")
    assert len(load("asdiv-dev")) == 2
    assert essentials("asdiv-dev-arithmetic") == [("A. B?", 2.5, "5 / 2", None)]


def test_a_missing_set_says_how_to_get_it(data):
    with pytest.raises(DataError, match="mesys data fetch illinois"):
        load("IL")


def test_a_score_only_set_is_known_by_name_file_or_folder(data):
    path = data("nds/nlunds1.json", "[]")
    assert all(map(is_score_only, ["nds", "asdiv-check", path, str(path.parent)]))
    assert not is_score_only("asdiv-dev")


def test_equations_are_exact_and_run_nothing():
    assert equations.evaluate("0.1 + 0.2 + ceil(7 / 2) + gcd(4, 6)") == Fraction(63, 10)
    assert [equations.evaluate(text) for text in ("len('a')", "2 ** 3", "1 / 0", "")] == [None] * 4


def test_twins_differ_in_numbers_or_a_word():
    texts = [
        TEXT,
        "A kite climbs 30 metres and then drops 4.",
        TEXT.replace("Ola packs 12", "Bo packs 2.5"),
    ]
    examples = [Example(str(number), text, 1) for number, text in enumerate(texts)]
    assert twins.TwinIndex(texts).twins(TEXT) == [0, 2]
    assert twins.distinct(examples) == examples[:2]
    assert twins.without_twins_of(examples, examples[:1]) == [examples[1]]
    first, second, third = twins.twin_groups(examples)
    assert first == third != second
