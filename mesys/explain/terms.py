"""The blanks that the wording of a step may use: each term of its relation, by role."""

from collections.abc import Sequence
from dataclasses import dataclass

from mesys.explain import english
from mesys.explain.voice import Voice
from mesys.explain.wording import Unknown, known, word_class
from mesys.language import lexicon
from mesys.language.word import Word
from mesys.logic.proof import GIVEN, GUESSED, KNOWN, Proof
from mesys.meaning.quantity import Mark
from mesys.text.message import Form

_PRESENT = 4


class Term:
    """`{size}` is the amount, "6 stickers". A property that is not certain raises Unknown."""

    def __init__(self, voice: Voice, proof: Proof, step: Proof) -> None:
        self._voice, self._story = voice, voice.story
        self._proof, self._quantity, self._step = proof, proof.quantity, step

    def __format__(self, _: str) -> str:
        return self._voice.amount(self._proof)

    @property
    def n(self) -> str:
        """The number alone."""
        return self._voice.number(self._proof)

    @property
    def bare(self) -> str:
        """The number without even a sign for its unit."""
        return self._voice.figure(self._proof.value)

    @property
    def many(self) -> str:
        """The number, if it is a whole one above 1, so that a plural can follow."""
        value = self._proof.value
        return known(self.bare if value.denominator == 1 and value > 1 else None)

    @property
    def phrase(self) -> str:
        """In the story's words if it has them: "6 red stickers"."""
        if self._proof.rule != GIVEN:
            return format(self)
        words = self._story.within(self._quantity.span) if self._quantity.span else ()
        ordinal = self._quantity.number and self._quantity.number.form is Form.ORDINAL
        if (
            ordinal
            or any(word.is_verb for word in words[1:2])
            or "times" in (self._quantity.comparison or "")
        ):
            return self.n
        if words and words[-1].tag in ("PRP", "DT") and self._step.rule != GUESSED:
            return format(self)  # "3 of them"
        if Mark.ELIDED in self._quantity.marks:
            return self.n if self._step.rule == GUESSED else format(self)
        phrase = self._story.phrase(self._quantity) or ""
        plain = not phrase.startswith(self.n) or self._voice.measure(self._proof) == "dollar"
        return format(self) if plain else phrase

    @property
    def as_percent(self) -> str:
        """The percentage that a fraction was made from."""
        made = self._proof.rule == "per_hundred" and self._proof.role == "fraction"
        return known(f"{self._voice.figure(self._proof.value * 100)}%" if made else None)

    def _only_if(self, condition: object) -> str:
        """An empty blank, which makes a sentence depend on a condition."""
        if not condition:
            raise Unknown
        return ""

    @property
    def if_asked(self) -> str:
        return self._only_if(self._proof is self._voice.proof)

    @property
    def if_happened(self) -> str:
        return self._only_if(
            self._quantity.time < _PRESENT and Mark.WANTED not in self._quantity.marks
        )

    @property
    def if_change(self) -> str:
        """Money handed back."""
        return self._only_if(Mark.CHANGE in self._quantity.marks)

    @property
    def if_needed(self) -> str:
        return self._only_if({Mark.WANTED, Mark.FURTHER} <= self._quantity.marks)

    @property
    def if_left_over(self) -> str:
        return self._only_if(self._proof.rule == "left_over")

    @property
    def if_stated(self) -> str:
        return self._only_if(self._proof.rule == GIVEN)

    @property
    def if_alike(self) -> str:
        """All the premises count the same things, so far as they say."""
        return self._only_if(len(set(map(self._voice.measure, self._step.premises)) - {None}) < 2)

    @property
    def clause(self) -> str:
        """The story's statement of it, if that holds no number from outside this step."""
        return self._story.retell(self._story.named(self._clause()))

    def _clause(self) -> Sequence[Word]:
        words = self._story.clause(self._quantity) if self._proof.rule == GIVEN else ()
        ours = [premise.quantity.number for premise in self._step.premises]
        if not words or any(n not in ours and n.value != 1 for n in self._story.numbers_in(words)):
            raise Unknown
        return words

    @property
    def alone(self) -> str:
        """The story's statement of it, if that holds no other number."""
        return known(self.clause if len(self._story.numbers_in(self._clause())) == 1 else None)

    @property
    def turned(self) -> str:
        """A comparison of two named people from the other side, if this step needs that side."""
        words = self._clause()
        says_larger = self._quantity.comparison == "more"
        opposites = english.irregular("opposite")
        at = next((i for i, word in enumerate(words) if word.text in opposites), 0)
        shaped = len(words) > 4 and words[1].is_verb and words[-2].text == "than"
        if says_larger == (self._step.role == "larger") or not at or not shaped:
            raise Unknown
        if not (words[0].is_name and words[-1].is_name):
            raise Unknown
        opposite = self.fewer if words[at].text == "more" else opposites[words[at].text]
        retell = self._story.retell
        before, after = retell(words[1:at]), retell(words[at + 1 : -1])
        return f"{words[-1].text} {before} {opposite} {after} {words[0].text}"

    @property
    def doer(self) -> str:
        """ "She gave", where the story says "She gave 6 stickers to each friend"."""
        words = self._clause()
        start = self._quantity.span[0] if self._quantity.span else 0
        lead = [word for word in words if word.end <= start]
        verbs = [word for word in lead[1:] if word.is_verb or word.text in word_class("particle")]
        personal = lead and (lead[0].is_name or lead[0].text.lower() in word_class("personal"))
        if not personal or not verbs or len(verbs) != len(lead) - 1 or lead[1].lemma == "be":
            raise Unknown
        away = " away" if len(lead) == 2 and lead[1].lemma == "give" else ""
        return self._story.retell(lead) + away

    @property
    def things(self) -> str:
        return self._story.noun(known(self._voice.measure(self._proof)))

    @property
    def thing(self) -> str:
        return self._story.noun(known(self._voice.measure(self._proof)), one=True)

    @property
    def holder(self) -> str:
        """What gets a group each, unless that is only called a group."""
        return known(self.thing if self.thing not in word_class("group") else None)

    @property
    def per(self) -> str:
        per = self._quantity.per
        return self._story.noun(known(per if per and per.islower() else None), one=True)

    @property
    def fact(self) -> str:
        """Everyday knowledge: "one week is 7 days"."""
        if self._proof.rule != KNOWN:
            raise Unknown
        verb = "is" if lexicon.unit(self._voice.measure(self._proof)) else "has"
        if self._quantity.per in lexicon.GROUPS:
            verb = "is"
        return f"one {self.per} {verb} {self}"

    @property
    def fewer(self) -> str:
        unit = self._voice.measure(self._proof)
        countable = unit and not lexicon.unit(unit) and self._proof.value.denominator == 1
        return "fewer" if countable else "less"

    @property
    def how_many(self) -> str:
        """ "how many stickers" or "how much money"."""
        unit = self._voice.measure(self._proof)
        if unit == "dollar":
            return "how much money"
        return f"how many {self.things}" if unit and unit.isalpha() else "how much"

    @property
    def times(self) -> str:
        """A factor as it is said before an amount: "3 times", "1/2 of"."""
        return f"{self.n} of" if self._proof.value < 1 else f"{self.n} times"

    @property
    def losing(self) -> str:
        """ "giving some away", if the story's verb plainly takes away."""
        verb = self._verb("losing")
        return f"{english.gerund(verb)} some{' away' if verb in ('give', 'throw') else ''}"

    @property
    def gaining(self) -> str:
        return f"{english.gerund(self._verb('gaining'))} more"

    def _verb(self, kind: str) -> str:
        verbs = {leaf.quantity.verb for leaf in self._proof.leaves() if leaf.rule == GIVEN}
        fitting = [verb for verb in verbs if verb in word_class(kind)]
        return known(fitting[0] if len(fitting) == 1 else None)


@dataclass(frozen=True)
class _Listed:
    """Terms as a list in a sentence, worded only if a sentence uses it."""

    terms: Sequence[Term]
    form: str

    def __format__(self, _: str) -> str:
        return english.listed([getattr(term, self.form) for term in self.terms])


def blanks(voice: Voice, step: Proof) -> dict[str, object]:
    """The terms by role, and `first`, `second` and `result`.

    `all` lists the premises, `others` all but the first, and `numbers` their bare numbers.
    """
    premises, result = [Term(voice, p, step) for p in step.premises], Term(voice, step, step)
    return {
        "all": _Listed(premises, "phrase"),
        "others": _Listed(premises[1:], "phrase"),
        "numbers": _Listed(premises, "n"),
        "result": result,
        step.role: result,
        **dict(zip(("first", "second"), premises, strict=False)),
        # A premise wins over the result where both fill one role, as two parts of a whole do.
        **dict(zip(step.roles, premises, strict=False)),
    }
