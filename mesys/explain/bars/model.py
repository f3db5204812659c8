"""What a bar model shows, apart from how it is drawn."""

from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction

from mesys.explain import english
from mesys.explain.measures import CLOCK, PERCENT
from mesys.explain.voice import Voice
from mesys.explain.wording import say
from mesys.logic.arithmetic import Operator
from mesys.logic.proof import GIVEN, GUESSED, Proof

#: More equal pieces than this are drawn as a few and a gap.
MOST_PIECES = 8
_MOST_FRACTION_PIECES = 12
UNKNOWN = "?"
_IN_GROUPS = ("groups", "price", "shares", GUESSED)
_PRONOUNS = frozenset({"he", "she", "He", "She"})


class Fill(Enum):
    KNOWN = auto()
    WANTED = auto()
    #: A difference, an amount that went, or the part of a whole that is not taken.
    HOLLOW = auto()
    #: Stands for pieces that are not drawn.
    GAP = auto()


@dataclass(frozen=True)
class Piece:
    size: Fraction
    text: str
    fill: Fill = Fill.KNOWN


@dataclass(frozen=True)
class Bar:
    pieces: tuple[Piece, ...]
    label: str = ""


@dataclass(frozen=True)
class Panel:
    """`top` is one piece that spans the first `span` pieces of `bottom`, or all of them."""

    title: str
    top: Bar
    bottom: Bar
    note: str = ""
    span: int | None = None


def panels(voice: Voice, *, up_to: int | None = None) -> list[Panel]:
    """A panel for each step that bars can show. With `up_to`, that step alone and no working."""
    found = []
    for number, step in enumerate(voice.steps, start=1):
        if up_to in (None, number) and (sketch := _Sketch(voice, step).draw()):
            working = english.capital(voice.calculation(step))
            count = number if len(voice.steps) > 1 else None
            title = "" if up_to else say("bars.step", number=count, working=working)
            found.append(Panel(title, sketch.top, sketch.bottom, sketch.note, sketch.span))
    return found


class _Sketch:
    def __init__(self, voice: Voice, step: Proof) -> None:
        self._voice, self._step = voice, step

    def draw(self) -> Panel | None:
        step = self._step
        terms = (step, *step.premises)
        if len(terms) < 3 or any(t.value < 0 or self._voice.measure(t) == CLOCK for t in terms):
            return None
        match step.operator:
            case Operator.ADD if step.value:
                return self._parts(step, list(step.premises))
            case Operator.SUBTRACT if step.premises[0].value:
                return self._parts(step.premises[0], [step, step.premises[1]])
            case Operator.ADD | Operator.SUBTRACT:
                return None
        if not all(premise.value for premise in step.premises):
            return None
        if step.rule == "square_side" or PERCENT in map(self._voice.measure, terms):
            return None
        if step.operator in (Operator.GCD, Operator.LCM) or len(step.premises) > 2:
            return None
        return self._product() if step.operator is Operator.MULTIPLY else self._quotient()

    def _piece(self, term: Proof, fill: Fill = Fill.KNOWN) -> Piece:
        if term is self._step:
            return Piece(term.value, UNKNOWN, Fill.WANTED)
        return Piece(term.value, self._voice.number(term), fill)

    def _role(self, term: Proof) -> str:
        step = self._step
        roles = zip(step.premises, step.roles, strict=False)
        return step.role if term is step else next((r for p, r in roles if p is term), "")

    def _parts(self, whole: Proof, parts: list[Proof]) -> Panel:
        rule = self._step.rule
        parts.sort(key=lambda part: self._role(part) in ("change", "difference"))
        hollow = ("difference", "change") if rule == "loss" else ("difference",)
        pieces = [
            self._piece(p, Fill.HOLLOW if self._role(p) in hollow else Fill.KNOWN) for p in parts
        ]
        labels = {"loss": say("bars.before"), "gain": say("bars.after")}
        top, bottom = labels.get(rule, ""), ""
        if rule == "part_whole":
            top = say("bars.whole")
        elif rule == "compare":
            top, bottom = self._names(whole, parts[0])
        return Panel("", Bar((self._piece(whole),), top), Bar(tuple(pieces), bottom))

    def _names(self, one: Proof, other: Proof) -> tuple[str, str]:
        """Whose the two amounts are, if they are two people's."""
        names = [self._name(term) for term in (one, other)]
        return (names[0], names[1]) if all(names) and names[0] != names[1] else ("", "")

    def _name(self, term: Proof) -> str:
        subject = term.quantity.subject
        if len(subject) != 1 or not subject[0][:1].isupper():
            return ""
        said = {w.text for w in self._voice.story.sentence_words(term.quantity.sentence)}
        if term.rule == GIVEN and subject[0] not in said and said.isdisjoint(_PRONOUNS):
            return ""
        return "You" if subject[0] == "I" else subject[0]

    def _product(self) -> Panel:
        count, size = self._voice.in_order(self._step)
        whole_count = count.value.denominator == 1
        if not self._step.roles and whole_count == (size.value.denominator == 1):
            count, size = sorted(
                (count, size), key=lambda term: (bool(term.quantity.per), term.value)
            )
        elif not self._step.roles and size.value < 1:
            count, size = size, count
        if count.value < 1:
            return self._fraction(count, size, self._step)
        return self._groups(self._step, count, size)

    def _quotient(self) -> Panel:
        total, divisor = self._step.premises
        sharing = self._role(divisor) in ("count", "factor") or (
            not self._step.roles and not divisor.quantity.per and divisor.value.denominator == 1
        )
        if self._step.operator is Operator.DIVIDE:
            count, size = (divisor, self._step) if sharing else (self._step, divisor)
            if count.value < 1:
                return self._fraction(count, size, total)
            return self._groups(total, count, size)
        return self._uneven(total, divisor, sharing=sharing)

    def _groups(self, total: Proof, count: Proof, size: Proof) -> Panel:
        one = self._piece(size)
        if count is self._step:
            pieces = _open_ended(one, count.value)
        else:
            whole, part = divmod(count.value, 1)
            pieces = _repeated(one, whole) + (
                [Piece(size.value * part, "", one.fill)] if part else []
            )
        counted = self._piece(count).text
        equal = count.value.denominator == 1 and count.value > 1 and self._step.rule in _IN_GROUPS
        shape = "how_many" if count is self._step else "groups" if equal else "lots"
        note = say(f"bars.{shape}", count=counted, size=one.text)
        return Panel("", Bar((self._piece(total),)), Bar(tuple(pieces)), note)

    def _uneven(self, total: Proof, divisor: Proof, *, sharing: bool) -> Panel:
        quotient, left = divmod(total.value, divisor.value)
        asks_left = self._step.operator is Operator.REMAINDER
        if sharing:
            share = Piece(
                Fraction(quotient),
                "" if asks_left else UNKNOWN,
                Fill.KNOWN if asks_left else Fill.WANTED,
            )
            pieces = _repeated(share, int(divisor.value)) if quotient else []
            note = say("bars.groups", count=self._voice.number(divisor))
        else:
            pieces = _open_ended(self._piece(divisor), Fraction(quotient)) if quotient else []
            note = say("bars.full_groups", size=self._voice.number(divisor))
        if left or asks_left:
            pieces.append(
                Piece(left, UNKNOWN, Fill.WANTED) if asks_left else Piece(left, "", Fill.HOLLOW)
            )
            note = say("bars.with_left", note=note)
        return Panel("", Bar((self._piece(total),)), Bar(tuple(pieces)), note)

    def _fraction(self, share: Proof, whole: Proof, part: Proof) -> Panel:
        """The part spans some of the equal pieces of the whole."""
        taken, count = share.value.numerator, share.value.denominator
        if count > _MOST_FRACTION_PIECES or share is self._step:
            rest = Piece(whole.value - part.value, "", Fill.HOLLOW)
            note = say("bars.share", share=self._piece(share).text, whole=self._piece(whole).text)
            return Panel("", Bar((self._piece(whole),)), Bar((self._piece(part), rest)), note)
        fills = [Fill.KNOWN] * taken + [Fill.HOLLOW] * (count - taken)
        pieces = tuple(Piece(whole.value / count, "", fill) for fill in fills)
        note = say("bars.parts", whole=self._piece(whole).text, taken=taken, count=count)
        return Panel("", Bar((self._piece(part),)), Bar(pieces), note, span=taken)


def _repeated(piece: Piece, count: int) -> list[Piece]:
    if count <= MOST_PIECES // max(1, len(piece.text) // 3):
        return [piece] * count
    leading = [piece] * (2 if len(piece.text) < 6 else 1)
    return [*leading, Piece(piece.size * 2, "...", Fill.GAP), piece]


def _open_ended(piece: Piece, count: Fraction) -> list[Piece]:
    """Groups whose number is to be found, so that they cannot simply be counted."""
    return [piece] * (2 if count > 2 else 1) + [Piece(piece.size * 2, "...", Fill.GAP)]
