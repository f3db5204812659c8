"""The amounts that a story gives or implies, and the relations that it states between them."""

import copy
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property

from mesys.language import lexicon, wordnet
from mesys.logic.relation import Account, Relation
from mesys.meaning.quantity import Action, Cues, Mark, Quantity, Reading
from mesys.rules import catalogue
from mesys.rules.matching import STATES, clashes, counts, is_a, like_verb, same_kind

#: More implied amounts than this are not added, whatever the story.
_MOST_AMOUNTS = 40


class Story:
    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.question = reading.question
        #: What can be added, taken away or shared. Those without a value must be worked out.
        self.amounts: list[Quantity] = []
        #: Amounts that are per something. One that no count multiplies is among `amounts` too.
        self.rates: list[Quantity] = []
        #: The "3" of "3 more than Ann".
        self.comparisons: list[Quantity] = []
        self._stated: dict[str, list[Account]] = {}
        self._basis: dict[str, frozenset[str]] = {}
        self._bearings: dict[str, str] = {}
        self._done: set[str] = set()
        self._alike: dict[str, tuple[list[Quantity], tuple[str, ...]]] = {}
        for quantity in reading.quantities:
            if Mark.LABEL in quantity.marks or self._repeats(quantity):
                continue
            if (
                quantity.value == 1
                and quantity.counted == self.question.per
                and quantity.clause == self.question.clause
            ):
                continue
            if quantity.per and quantity.per == quantity.counted:
                continue
            if quantity.value == 1 and any(_defines(quantity, q) for q in reading.quantities):
                continue
            if quantity.comparison:
                self.comparisons.append(quantity)
                continue
            if quantity.per:
                self.rates.append(quantity)
            if Mark.EACH not in quantity.marks:
                self.amounts.append(quantity)

    def _repeats(self, quantity: Quantity) -> bool:
        """Whether "the 5 boxes" only refers back to 5 boxes."""
        same = (quantity.value, quantity.counted, quantity.per)
        if (
            quantity.per
            and quantity.sentence == self.question.sentence
            and any(
                (r.value, r.counted, r.per) == same
                and r.cues.who <= quantity.cues.words() | {r.per}
                for r in self.rates
            )
        ):
            return True
        refers = quantity.marks & {Mark.DEFINITE, Mark.DISTRIBUTED}
        return bool(refers) and any(
            earlier.value == quantity.value and earlier.counted == quantity.counted
            for earlier in self.amounts
        )

    @cached_property
    def asking_words(self) -> frozenset[str]:
        sentence = self.reading.problem.question
        return frozenset(w.lemma.lower() for w in self.reading.words if w.sentence == sentence)

    @cached_property
    def asked_words(self) -> frozenset[str]:
        """The words of the question from the asking phrase on, without an opening "if"."""
        start = position(self.question)
        words = self.reading.words
        return frozenset(
            w.lemma.lower()
            for w in words
            if w.sentence == self.question.sentence and w.start >= start
        )

    @cached_property
    def telling_words(self) -> frozenset[str]:
        """The words that stand before the asking phrase, or in another sentence."""
        asked = self.question
        start = asked.span[0] if asked.span else 0
        return frozenset(
            word.lemma.lower()
            for word in self.reading.words
            if word.sentence != asked.sentence or word.start < start
        )

    def first_time(self, key: str) -> bool:
        """True once for each key, so that a rule that runs again implies nothing twice."""
        new = key not in self._done
        self._done.add(key)
        return new

    def add(self, amount: Quantity, basis: Iterable[Quantity] = ()) -> None:
        """Adds an implied amount. It is out of reach while a quantity of its basis is in use."""
        if len(self.amounts) + len(self.rates) >= _MOST_AMOUNTS:
            return
        self._basis[amount.id] = frozenset(quantity.id for quantity in basis)
        if amount.per:
            self.rates.append(amount)
        if Mark.EACH not in amount.marks:
            self.amounts.append(amount)
            self.amounts.sort(key=position)
        self._alike.clear()

    def settle(self) -> None:
        """Lets a rate that nothing counts stand as an amount: "he reads 4 pages a day and..."."""
        for rate in self.rates:
            counted = any(counts(q, rate.per) for q in (*self.amounts, self.question))
            beside_totals = any(same_kind(rate, a) and not a.per for a in self.amounts)
            if beside_totals and not (rate.dimension or lexicon.dimension(rate.per)):
                continue
            if Mark.EACH in rate.marks and not counted and rate.per != self.question.per:
                self.amounts.append(rate)
        self.amounts.sort(key=position)
        self._alike.clear()

    def retire(self, amount: Quantity, as_rate: bool = False) -> None:
        """Takes out an amount that an implied one now stands for."""
        self.amounts = [other for other in self.amounts if other.id != amount.id]
        if as_rate:
            self.rates = [other for other in self.rates if other.id != amount.id]
        self._alike.clear()

    def state(self, account: Account, *unknowns: Quantity) -> None:
        """Records an account by which any of these unknowns may be solved."""
        for unknown in unknowns:
            if unknown.value is None:
                self._stated.setdefault(unknown.id, []).append(account)

    def stated(self, goal: Quantity) -> list[Account]:
        return self._stated.get(goal.id, [])

    def without(self, ids: frozenset[str]) -> "Story":
        """A view of the story that lacks these quantities and what is based on them."""

        def free(quantity: Quantity) -> bool:
            return quantity.id not in ids and ids.isdisjoint(self._basis.get(quantity.id, ()))

        view = copy.copy(self)
        view.amounts = list(filter(free, self.amounts))
        view.rates = list(filter(free, self.rates))
        view._alike = {}
        return view

    def alike(self, goal: Quantity) -> tuple[list[Quantity], tuple[str, ...]]:
        """The amounts of the goal's kind, and what was assumed to find any."""
        if goal.id not in self._alike:
            self._alike[goal.id] = self._find_alike(goal)
        return self._alike[goal.id]

    def _find_alike(self, goal: Quantity) -> tuple[list[Quantity], tuple[str, ...]]:
        pool = self.amounts
        if goal.per:
            rates = [rate for rate in self.rates if is_a(rate.per, goal.per)]
            if Mark.EACH in goal.marks and not any(same_kind(goal, rate) for rate in rates):
                found = [amount for amount in pool if same_kind(goal, amount) and not amount.per]
                periodic = lexicon.dimension(goal.per) and not any(
                    counts(a, goal.per) for a in pool
                )
                return (found if periodic else []), ("kind.not_a_rate",)
            pool = rates or pool
        # Cages of birds are no birds, and a pizza is no slice.
        holders = {r.per for r in self.rates if same_kind(goal, r)} - {goal.counted, goal.per}
        found = [
            a
            for a in pool
            if same_kind(goal, a) and (a.counted not in holders or is_a(a.counted, goal.counted))
        ]
        told = [amount for amount in found if Mark.VAGUE not in amount.marks]
        if len(told) == 1 and not goal.dimension and not self.rates and not self.comparisons:
            # The noun that was supplied for a bare number may be the wrong one.
            widened = [a for a in pool if a in found or (Mark.ELIDED in a.marks and a.number)]
            if len(widened) > len(found) and goal.id == self.question.id:
                return widened, ("kind.elided",)
        if told:
            return found, ()
        if goal.dimension:
            return [], ()
        things = [amount for amount in pool if not amount.dimension]
        if found := [amount for amount in things if is_a(goal.counted, amount.counted)]:
            return [a for a in found if not self._holds_both_sides(a)], ("kind.broader",)
        if self.is_measured(goal) or goal.id.endswith(".count"):
            return [], ()
        heard = "told" if goal.counted in self.telling_words else "untold"
        field = wordnet.supersense(goal.counted or "")
        if found := [a for a in things if wordnet.supersense(a.counted or "") == field]:
            return found, (f"kind.related.{heard}",)
        return things, (f"kind.unrelated.{heard}",)

    def _holds_both_sides(self, amount: Quantity) -> bool:
        """With "5 more boys than girls", the children are neither the boys nor the girls."""
        return any(
            stated.reference is not None
            and len({amount.counted, stated.counted, stated.reference.counted}) == 3
            and is_a(stated.counted, amount.counted)
            and is_a(stated.reference.counted, amount.counted)
            for stated in self.comparisons
        )

    def is_measured(self, goal: Quantity) -> bool:
        """Whether any number of the story counts, or is per, what the goal counts."""
        return any(
            same_kind(goal, quantity) or counts(goal, quantity.per)
            for quantity in self.reading.quantities
            if quantity.number and quantity.counted
        )

    def bearing(self, quantity: Quantity) -> str:
        """How a number of the asked kind bears on the question, by its cues and its verb."""
        if quantity.id not in self._bearings:
            asked, peers = self.question, self.reading.quantities
            sides = [asked, asked.reference] if asked.reference else [asked]
            fitting = [side for side in sides if not clashes(side, quantity, peers)]
            if not fitting:
                bearing = "clashes." + min(clashes(asked, quantity, peers))
            elif any(like_verb(side, quantity) for side in fitting):
                bearing = "fits"
            elif asked.action in STATES:
                bearing = f"changes.{quantity.action is not Action.DO}.{asked.stage}"
            else:
                bearing = "other_verb"
            self._bearings[quantity.id] = bearing
        return self._bearings[quantity.id]

    def fitting(self, goal: Quantity, ignoring: Iterable[str] = ()) -> list[Quantity]:
        """The amounts of the goal's kind that say nothing against its description."""
        pool, _ = self.alike(goal)
        return [a for a in pool if not clashes(goal, a, pool).difference(ignoring)]


def _defines(one: Quantity, rate: Quantity) -> bool:
    """Whether this is the 1 of "1 box holds 6", which the rate has taken in."""
    return rate.phrase == one.phrase and rate.per == one.counted and Mark.EACH not in rate.marks


def position(quantity: Quantity) -> int:
    return quantity.span[0] if quantity.span else 0


def list_mates(amount: Quantity, amounts: Sequence[Quantity]) -> list[Quantity]:
    """The amounts that one clause lists side by side with this one, and itself."""
    return [
        other
        for other in amounts
        if other.clause == amount.clause and other.dimension == amount.dimension
        if other.id == amount.id or (other.phrase != amount.phrase and other.per == amount.per)
    ]


def unknown(like: Quantity, name: str, **tags: object) -> Quantity:
    """An amount to be worked out, described as another is but for the given tags."""
    blank = {"value": None, "number": None, "comparison": None, "reference": None}
    return like.but(id=f"{like.id}.{name}", **(blank | tags))


def number_of(noun: str | None, like: Quantity, name: str, **tags: object) -> Quantity:
    """An unknown number of something else, in the setting of the given quantity."""
    unit = lexicon.unit(noun)
    described: dict[str, object] = {
        "entity": noun,
        "unit": unit,
        "dimension": lexicon.dimension(unit),
        "modifiers": (),
        "per": None,
        "marks": frozenset(),
    }
    return unknown(like, name, **(described | tags))


def known(value: Fraction | int, counted: str | None, per: str | None = None) -> Quantity:
    """A fact that the text leaves unsaid, such as 7 days per week."""
    unit = lexicon.unit(counted)
    return Quantity(
        id=f"known.{counted}.{per}",
        value=Fraction(value),
        entity=counted,
        unit=unit,
        dimension=lexicon.dimension(unit),
        per=per,
    )


def together(
    parts: Sequence[Quantity], like: Quantity, name: str
) -> tuple[Quantity, list[Relation]]:
    """One amount for all the parts, tagged with what they share, and the relation that gives it."""
    first, *rest = parts
    if not rest:
        return first, []
    shared: dict[str, object] = {
        tag: None
        for tag in ("verb", "object", "place", "temporal")
        if any(getattr(part, tag) != getattr(first, tag) for part in rest)
    }
    if any(part.entity != first.entity for part in rest):
        shared["entity"] = first.unit or like.entity
    if any(part.modifiers != first.modifiers for part in rest):
        shared["modifiers"] = ()
    subject = tuple(dict.fromkeys(name for part in parts for name in part.subject))
    cues = Cues(
        *(frozenset.intersection(*slots) for slots in zip(*(p.cues for p in parts), strict=True))
    )
    whole = unknown(first, name, **shared, subject=subject, cues=cues).but(id=f"{like.id}.{name}")
    return whole, [catalogue.part_whole(parts, whole)]
