import pytest

from mesys.lab.example import Example

STORIES = (
    ("{a} has {x} {things}. {a} buys {y} {things}. How many {things} does {a} have now?", "+"),
    ("{a} had {x} {things}. {a} lost {y} {things}. How many {things} does {a} have left?", "-"),
    ("{a} has {x} bags. Each bag holds {y} {things}. How many {things} does {a} have?", "*"),
    ("{a} shares {x} {things} among {y} friends. How many {things} does each friend get?", "/"),
)
CASTS = (
    ("Maria", "pencils"),
    ("Peter", "cookies"),
    ("Susan", "balloons"),
    ("David", "muffins"),
    ("Laura", "crayons"),
    ("Kevin", "buttons"),
)


@pytest.fixture(scope="session")
def cache_home(tmp_path_factory):
    return tmp_path_factory.mktemp("cache")


@pytest.fixture(autouse=True)
def own_cache(cache_home, monkeypatch):
    """Tests share their parses with each other, and not with the user's own cache."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(cache_home))


@pytest.fixture(scope="session")
def small_set():
    """Each operation in each of three folds, twice."""
    examples = []
    for turn, (name, things) in enumerate(CASTS):
        y = turn + 3
        x = 5 * y
        for story, sign in STORIES:
            answer = {"+": x + y, "-": x - y, "*": x * y, "/": x / y}[sign]
            text, key = story.format(a=name, things=things, x=x, y=y), f"{name}{sign}"
            examples.append(Example(key, text, answer, f"{x} {sign} {y}", "", turn % 3, key))
    return examples
