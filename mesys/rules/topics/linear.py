"""Stories that tie unknown amounts to each other: a total and a difference, multiples, ages."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from mesys.language import lexicon
from mesys.logic.relation import Account
from mesys.meaning.quantity import Mark
from mesys.rules.rule import Rule
from mesys.rules.topics import formulas, relating
from mesys.rules.topics.equations import Equation, solve, solve_for
from mesys.rules.topics.lists import clause
from mesys.rules.topics.page import Page, words
from mesys.rules.topics.relating import Relating
from mesys.rules.topics.topic import for_the_question
from mesys.rules.topics.working import LIKELY, SURE, Amount, accounts, given

Name = frozenset[str]
_MOST_UNKNOWNS = 4
_PERSONAL = words("linear.personal")


class _Unknown(NamedTuple):
    name: Name
    amount: Amount


class _System:
    """The unknowns of a story and its equations. `cases` says what made it more than a chain."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self.unknowns: list[_Unknown] = []
        self.equations: list[Equation] = []
        self.cases: set[str] = set()
        #: Whether every comparison names both its sides, so that no bare number is one of them.
        self.is_open = True
        self.shifts = _shifts(page)
        self.used = set(self.shifts)

    def name(self, within: Iterable[int]) -> Name:
        page, places = self.page, list(within)
        found = {
            word
            for at in places
            if page.tag(at)[:2] != "VB"
            for word in page.content([at])
            if word not in words("linear.empty")
            if not lexicon.unit(word) or word.isupper() or page.text(at) == "second"
        }
        tags = ("PRP",) if found else ("PRP", "PRP$")
        pronouns = (page.words[at] for at in places if page.tag(at) in tags)
        pronouns = (word for word in pronouns if len(word.referents) == 1)
        return frozenset(found.union(r.lower() for word in pronouns for r in word.referents))

    def unknown(self, name: Name) -> Amount:
        for known in self.unknowns:
            if name <= known.name or known.name <= name:
                return known.amount
        self.unknowns.append(_Unknown(name, Amount(self.page.question)))
        return self.unknowns[-1].amount

    def named(self, within: Iterable[int]) -> list[Amount]:
        places = list(within)
        said = self.name(places) | self.page.content(places)
        scores = [len(said & unknown.name) / len(unknown.name) for unknown in self.unknowns]
        pairs = zip(self.unknowns, scores, strict=True)
        return [unknown.amount for unknown, score in pairs if score == max(scores) > 0]

    def when(self, amount: Amount, within: Sequence[int], at: int) -> Amount:
        """An age at the time of which the sentence speaks."""
        sentence = self.page.sentence(at)
        shift = next((place for place in self.shifts if place in sentence), None)
        now = self.page.find("linear.now", within)
        if shift is None or (now and self.page.text(now.start - 1) != "from"):
            return amount
        self.cases.add("ages")
        years = given(self.page.numbers[shift])
        return (formulas.AGEING.of if self.shifts[shift] else formulas.AGEING.first)(amount, years)

    def total(self, amounts: Sequence[Amount], within: range, at: int) -> Amount:
        amounts = amounts if len(amounts) > 1 else [unknown.amount for unknown in self.unknowns]
        return formulas.PART_WHOLE.over([self.when(amount, within, at) for amount in amounts])


def _shifts(page: Page) -> dict[int, bool]:
    """The numbers of "in 5 years" and "5 years ago", and whether each looks ahead."""
    if not page.find("linear.age"):
        return {}
    found = {}
    for at in page.numbers:
        if page.lemma(at + 1) == "year":
            if page.match("linear.ago", at + 2):
                found[at] = False
            elif page.text(at - 1) in ("in", "after") or page.match("linear.hence", at + 2):
                found[at] = True
    return found


def _sides(system: _System, stated: Relating) -> tuple[Name, Name]:
    """The two sides are told in parallel: two people, two things counted, two days or two verbs."""
    page = system.page
    before, between, other = map(system.name, (stated.before, stated.between, stated.after))
    lead = stated.after.start
    own = before
    if page.tag(lead) == "IN":
        turns = [at for at in (*stated.before, *stated.between) if page.tag(at) in ("IN", "TO")]
        stop = stated.before.stop if turns and turns[-1] in stated.before else lead - 1
        own = system.name(range(turns[-1], stop)) if turns else between or before
    elif between - other and (page.tag(lead) in ("NN", "NNS", "JJ") or not before - other):
        own = between
    verbs = [page.content(side[-1:]) for side in (stated.before, stated.after)]
    if (
        page.tag(lead) == "PRP"
        and page.tag(lead + 1)[:2] == "VB"
        and all(verbs)
        and verbs[0] != verbs[1]
        and other <= own | system.name(page.sentence(lead)[:3])
    ):
        return verbs[0], verbs[1]
    if own == other and not system.shifts:
        return frozenset({"one"}), frozenset({"other"})
    return own - other or own or frozenset({"one"}), other - own or other


def _relate(system: _System, stated: Relating) -> None:
    page, at = system.page, stated.before.stop
    own_name, other_name = _sides(system, stated)
    repeats = not system.name(stated.before) and len(system.unknowns) == 2
    repeats = repeats and all(page.tag(place) == "PRP" for place in stated.after)
    own = system.unknowns[0].amount if repeats else system.unknown(own_name)
    others = [unknown.amount for unknown in system.unknowns if unknown.amount is not own]
    if (other_name - {"other"} and not repeats) or not others:
        other = system.unknown(other_name or _the_other(system, own_name))
    else:
        other = others[0]
    refers = page.find("linear.refers", range(at - 3, at))
    if refers and (earlier := [place for place in page.amounts if place < at]):
        system.equations.append((own, given(page.amounts[earlier[-1]])))
        system.used.add(earlier[-1])
    spoken = system.name([*stated.before, *stated.between]) or page.find(
        "linear.one", stated.before
    )
    pointed = any(page.text(place) in ("it", "he", "she", "this") for place in stated.before)
    system.is_open &= bool(
        stated.after and (system.name(stated.between) or (spoken and not pointed))
    )
    # "Than she did" may point at the very number that would be taken for the total.
    system.is_open &= all(page.text(place) not in _PERSONAL for place in stated.after)
    system.used |= {place for place in (stated.gap, stated.factor) if place is not None}
    if stated.gap is not None and stated.factor is not None:
        system.cases.add("compound")
    right = stated.applied(page, system.when(other, stated.after, at))
    system.equations.append((system.when(own, stated.before, at), right))
    for inside in page.amounts_in(stated.after):
        if page.text(inside - 1 - (page.text(inside - 1) == "$")) == "of":
            system.equations.append((other, given(page.numbers[inside])))
            system.used.add(inside)


def _the_other(system: _System, own: Name) -> Name:
    """Whoever is listed with the one named, where "than" is left out."""
    page = system.page
    for at in page.everything:
        if page.text(at) == "and":
            pair = (
                system.name([at - 1]),
                system.name([at + 1, at + 2][: 1 + (page.tag(at + 1) == "DT")]),
            )
            if all(pair) and (pair[0] <= own) != (pair[1] <= own):
                return pair[pair[0] <= own]
    return frozenset({"other"})


def _difference(system: _System, at: int) -> None:
    if not system.unknowns:
        system.unknown(frozenset({"one"}))
        system.unknown(frozenset({"other"}))
    larger, smaller = system.unknowns[0].amount, system.unknowns[-1].amount
    system.equations.append((larger, formulas.COMPARE.of(smaller, given(system.page.numbers[at]))))
    system.used.add(at)


def _around(page: Page, at: int) -> range:
    around = clause(page, at)
    who = next((place for place in around if page.text(place) == "who"), None)
    return around if who is None else range(who - 2, around.stop)


def _give_values(system: _System, unit: str | None) -> bool:
    """Ties each remaining number to one unknown or to their total; False if one fits several."""
    page = system.page
    unnamed = []
    for at, number in page.amounts.items():
        spelt = bool(number.number and number.number.typed.isalpha())
        if at in system.used or (spelt and (number.value or 0) <= len(system.unknowns)):
            continue
        if unit and page.unit(at) not in (unit, None if unit == "year" else unit):
            continue
        around = _around(page, at)
        named = system.named([at + 1]) if page.text(at + 2) not in ("and", "or") else []
        named = named or system.named(around)
        listed = len(named) > 1 and any(page.text(place) in ("and", "or") for place in around[1:])
        if len(named) == 1 and not page.find("linear.joint", around):
            system.equations.append((system.when(named[0], around, at), given(number)))
        elif (page.find("common.sum", around) or listed) and len(system.unknowns) > 1:
            system.cases.add("total")
            system.equations.append((system.total(named, around, at), given(number)))
        elif named:
            return False
        else:
            unnamed.append(at)
            continue
        system.used.add(at)
    if unnamed and len(system.equations) == len(system.unknowns) - 1 and len(system.unknowns) > 1:
        at = max(unnamed, key=lambda place: page.amounts[place].value or 0)
        if system.is_open and _is_split(system, at):
            system.cases.add("unspoken_total")
            system.equations.append((system.total([], range(0), at), given(page.amounts[at])))
            system.used.add(at)
    return True


def _is_split(system: _System, at: int) -> bool:
    """A person's own amount, or one of a rival day or colour, is no whole of the others."""
    page = system.page
    amount = page.amounts[at]
    if Mark.EACH in amount.marks or amount.marks & {Mark.FURTHER, Mark.LEFT}:
        return False
    if page.find("linear.other_measure", _around(page, at)):
        return False
    names = {word for unknown in system.unknowns for word in unknown.name}
    rivals = {lexicon.rival_set(word) for word in names} - {None}
    if any(lexicon.rival_set(word) in rivals for word in page.content(_around(page, at))):
        return False
    people = {word.text.lower() for word in page.words if word.is_name} - {*lexicon.words("time")}
    holders = page.amounts[at].subject
    return not (names & people and len(holders) == 1 and holders[0][:1].isupper())


def _sought(system: _System) -> Amount | None:
    page, asking = system.page, system.page.asking
    amounts = [unknown.amount for unknown in system.unknowns]
    named = system.named(asking)
    at = asking.start
    compares = page.asks("ratio.gap") or page.asks("common.difference")
    if len(named) == 1 and not compares:
        if not page.asks("linear.joint") and not page.asks("portion.either"):
            return solve_for(system.equations, system.when(named[0], asking, at))
        named = []
    solved = solve(system.equations, named if len(named) > 1 else amounts)
    if solved is None:
        return None
    solved.sort(key=lambda amount: amount.value or 0)
    if compares:
        return formulas.COMPARE.second(solved[-1], solved[0]) if len(solved) == 2 else None
    if page.asks("common.smaller") or page.asks("common.larger"):
        return solved[0 if page.asks("common.smaller") else -1]
    if (named and page.asks("portion.either")) or page.asks("common.sum"):
        return formulas.PART_WHOLE.over([system.when(amount, asking, at) for amount in solved])
    return None


def _read(page: Page) -> list[Account]:
    if len(page.numbers) < 2 or not page.find("linear.word") or "digit" in page.vocabulary:
        return []
    system = _System(page)
    stated = [one for one in relating.find(page) if one.before.stop not in system.shifts]
    ends = [one.after[-1] for one in stated if one.after]
    if any(page.text(at) == "them" or (at in page.numbers and at in page.asking) for at in ends):
        return []
    for one in stated:
        _relate(system, one)
    for at in page.amounts:
        if at not in system.used and at not in page.asking:
            lead = page.lemma(at - 1 - (page.text(at - 1) == "$"))
            if lead in ("be", "by", "of") and page.find("linear.difference", clause(page, at)):
                _difference(system, at)
    if not system.unknowns and system.shifts and len(page.amounts) == len(system.shifts) + 1:
        system.unknown(system.name(page.asking) or frozenset({"one"}))
    if not 0 < len(system.unknowns) <= _MOST_UNKNOWNS:
        return []
    ties = [left for left, right in system.equations if right.value is None]
    if len(ties) == len(system.unknowns) == 2 and any(one.factor is not None for one in stated):
        system.cases.add("two_ways")
    gaps = [one.gap for one in stated if one.gap is not None]
    if not _give_values(system, page.unit(gaps[0]) if gaps else None):
        return []
    answer = _sought(system) if len(system.equations) >= len(system.unknowns) else None
    if answer is None or not system.cases or _breaks_things(page, answer):
        return []
    left_out = any(at not in system.used and (q.value or 0) > 3 for at, q in page.amounts.items())
    doubt = LIKELY if left_out or "unspoken_total" in system.cases else SURE
    cases = [f"linear.{case}" for case in sorted(system.cases)]
    return accounts(answer, page.question, doubt, *cases, f"linear.leaves_out.{left_out}")


def _breaks_things(page: Page, answer: Amount) -> bool:
    whole = all((leaf.value or 0).denominator == 1 for leaf in answer.leaves())
    return whole and (answer.value or 0).denominator > 1 and not page.question.dimension


LINEAR = Rule(
    name="linear",
    relate=for_the_question(_read),
    examples={
        "Ines and Bo have 41 corks in all. Ines has 7 more corks than Bo. How many does Bo have?": (
            "(41 - 7) / 2"
        ),
        "Li saw 3 fewer than 4 times as many swans as herons. She saw 29 swans. "
        "How many herons did she see?": "(29 + 3) / 4",
        "In 14 years Bo will be 3 times as old as he is now. How old is Bo?": "14 / (3 - 1)",
    },
    rejects=("Ines has 41 corks. Ines has 7 more corks than Bo. How many do they have in all?",),
)
