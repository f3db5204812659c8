import pytest

from mesys.language.wordnet import entails, supersense


@pytest.mark.parametrize(
    ("word", "kind"),
    [
        ("rose", "flower"),
        ("tulip", "plant"),
        ("dog", "pet"),
        ("puppy", "animal"),
        ("sparrow", "bird"),
        ("hammer", "tool"),
        ("violin", "instrument"),
        ("nurse", "people"),
        ("girl", "student"),
        ("apricot", "fruit"),
        ("striped trout", "fish"),
        ("zorb", "zorb"),
    ],
)
def test_a_noun_entails_its_kinds(word, kind):
    assert entails(word, kind)


@pytest.mark.parametrize(
    ("word", "kind"),
    [
        ("flower", "rose"),
        ("cookie", "person"),
        ("pencil", "pen"),
        ("apple", "orange"),
        ("boy", "girl"),
        ("man", "woman"),
        ("dime", "nickel"),
        ("teacher", "student"),
        ("zorb", "toy"),
        ("x" * 500, "toy"),
        ("", "toy"),
    ],
)
def test_a_noun_does_not_entail_siblings_subkinds_or_rare_senses(word, kind):
    assert not entails(word, kind)


def test_verbs_entail_in_one_direction():
    assert entails("buy", "get", "v")
    assert entails("stroll", "walk", "v")
    assert not entails("get", "buy", "v")
    assert not entails("sell", "buy", "v")


@pytest.mark.parametrize(
    ("word", "pos", "expected"),
    [
        ("baker", "n", "noun.person"),
        ("person", "n", "noun.person"),
        ("muffin", "n", "noun.food"),
        ("donate", "v", "verb.possession"),
        ("zorb", "n", None),
    ],
)
def test_supersense_is_that_of_the_commonest_uses(word, pos, expected):
    assert supersense(word, pos) == expected
