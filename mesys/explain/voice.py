"""The values of one proof, written in the asker's own form."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

from mesys.explain import english, numbers, question
from mesys.explain.measures import CLOCK, PERCENT, credible_nouns, measure, measure_of_answer, power
from mesys.explain.story import Story
from mesys.explain.wording import say, word_class
from mesys.language import lexicon
from mesys.language.word import Word
from mesys.logic.arithmetic import Operator, as_decimal
from mesys.logic.proof import GIVEN, Proof
from mesys.meaning.quantity import Mark, Reading
from mesys.text.message import Form

_SIGNS = {Operator.ADD: "+", Operator.SUBTRACT: "−", Operator.MULTIPLY: "×"}
_POWERS = {2: "square", 3: "cubic"}
_ONE_OCLOCK_PM = 13 * 60


class Voice:
    def __init__(self, reading: Reading | None, proof: Proof) -> None:
        self.story = Story(reading)
        self.proof = proof
        self.steps = proof.steps()
        self.question = question.analyse(self.story)
        self._forms = {leaf.quantity.number.form for leaf in proof.leaves() if leaf.quantity.number}
        # By the id of a node of the proof, which is far cheaper than its hash.
        self._measures: dict[int, str | None] = {}
        self._numbers: dict[int, str] = {}
        self.reasons: dict[int, str] = {}

    def measure(self, proof: Proof) -> str | None:
        if id(proof) not in self._measures:
            found = self._measure_of_answer() if proof is self.proof else measure(proof)
            own = not proof.premises and Mark.ELIDED not in proof.quantity.marks
            if found in word_class("uncounted") or not (own or found in self._credible):
                found = None
            self._measures[id(proof)] = self._with_power(found, proof)
        return self._measures[id(proof)]

    @cached_property
    def _credible(self) -> set[str | None]:
        return credible_nouns(self.story, self.proof, self.question.opening)

    def _with_power(self, unit: str | None, proof: Proof) -> str | None:
        if lexicon.dimension(unit) != "length":
            return unit
        spatial = any(word.lemma in word_class("spatial") for word in self.story.words)
        prefix = _POWERS.get(power(proof)) if spatial else None
        return f"{prefix} {unit}" if prefix else unit

    def _measure_of_answer(self) -> str | None:
        asking = {word.text.lower() for word in self.question.wh}
        if asking & {"percent", "percentage"}:
            return PERCENT
        if "fraction" in asking or ({"how", "times"} <= asking and self.proof.role == "factor"):
            return None
        problem = self.story.reading.problem
        asked = self.story.text[slice(*problem.sentences[problem.question])]
        counting = self.question.opening == "how many" or "number of" in asked
        return measure_of_answer(self.proof, self.story.reading.question, counting=counting)

    @cached_property
    def _likes_fractions(self) -> bool:
        asked = "fraction" in self.story.text
        return asked or (Form.FRACTION in self._forms and Form.DECIMAL not in self._forms)

    def figure(self, value: Fraction, unit: str | None = None) -> str:
        """A value with a sign for its unit if there is one, and no noun: "$2.50", "15%", "3/8"."""
        commas = self.story.commas
        if unit == CLOCK:
            typed = [n for n in self.story.reading.problem.numbers if n.form is Form.CLOCK]
            all_day = any(n.value >= _ONE_OCLOCK_PM and "m" not in n.typed.lower() for n in typed)
            return numbers.clock(value, twelve_hours=not all_day)
        if self.is_rounded(value, unit):
            value = round(value, 2) if unit == "dollar" else numbers.rounded(value)
            return self._signed(value, unit) or numbers.exact(value, commas=commas)
        return self._signed(value, unit) or numbers.exact(
            value, fractions=self._likes_fractions, commas=commas
        )

    def _signed(self, value: Fraction, unit: str | None) -> str | None:
        if unit == "dollar":
            return numbers.money(value, self.story.sign, commas=self.story.commas)
        if unit == PERCENT:
            return f"{numbers.exact(value)}%"
        if unit == "cent" and "cent_sign" in self.story.currency:
            return f"{numbers.exact(value)}{self.story.currency['cent_sign']}"
        return None

    def is_rounded(self, value: Fraction, unit: str | None) -> bool:
        if unit == "dollar":
            return as_decimal(value) is None
        return numbers.is_awkward(value) and not self._likes_fractions

    def number(self, proof: Proof) -> str:
        if id(proof) not in self._numbers:
            self._numbers[id(proof)] = self._number(proof)
        return self._numbers[id(proof)]

    def _number(self, proof: Proof) -> str:
        stated = proof.quantity.number if not proof.premises else None
        if stated and self.measure(proof) not in ("dollar", PERCENT, CLOCK, "cent"):
            fractions = stated.form is Form.FRACTION
            return numbers.exact(proof.value, fractions=fractions, commas=self.story.commas)
        return self.figure(proof.value, self.measure(proof))

    def amount(self, proof: Proof) -> str:
        """The number with its noun: "48 stickers", "1 box", "$5"."""
        if proof is self.proof and self.question.opening == "how many":
            return self._counted
        return self._as_stated(proof) or self.with_noun(
            self.number(proof), proof.value, self.measure(proof)
        )

    def _as_stated(self, proof: Proof) -> str | None:
        """The story's own phrase for an amount whose noun has several words: "72 Lemon Drops"."""
        span = proof.quantity.span if proof.rule == GIVEN else None
        words = self.story.within(span) if span else ()
        nouns = len(words) > 2 and words[0].tag == "CD" and all(w.is_noun for w in words[1:])
        return self.story.retell(words) if nouns and not proof.quantity.unit else None

    def with_noun(self, figure: str, value: Fraction, unit: str | None) -> str:
        if unit is None or unit == CLOCK or self._signed(value, unit):
            return figure
        proper = "/" in figure and 0 < value < 1
        if proper and not lexicon.unit(unit):
            return figure
        one = proper or figure == "1"
        return f"{figure} {self.story.noun(unit, one=one)}"

    def working(self, step: Proof) -> str:
        """The left side of a calculation: "5 × 6"."""
        operands = [self._operand(premise, step) for premise in self.in_order(step)]
        if step.operator in (Operator.GCD, Operator.LCM):
            return say(f"working.{step.operator.name.lower()}", numbers=english.listed(operands))
        return f" {_SIGNS.get(step.operator or Operator.ADD, '÷')} ".join(operands)

    def _operand(self, premise: Proof, step: Proof) -> str:
        text = self.number(premise)
        if self.measure(premise) == PERCENT and (
            self.measure(step) != PERCENT or step.rule == "per_hundred"
        ):
            text = text.removesuffix("%")  # 15 ÷ 100 is 0.15, and 15% ÷ 100 is not.
        if step.rule == "convert" and not (premise.value < 1 and self.measure(step) == "dollar"):
            text = self.figure(premise.value)
        if self.measure(step) == CLOCK and self.measure(premise) != CLOCK:
            text = self.with_noun(text, premise.value, "minute")
        return f"({text})" if text.startswith("−") else text

    @staticmethod
    def in_order(step: Proof) -> list[Proof]:
        """The premises as they are said: 5 groups of 6 are 5 × 6."""
        swap = step.operator is Operator.MULTIPLY and step.roles in (
            ("size", "count"),
            ("base", "factor"),
        )
        return list(step.premises[::-1] if swap else step.premises)

    def calculation(self, step: Proof, *, noun: bool = True) -> str:
        """ "5 × 6 = 30 stickers". A division with a remainder shows it."""
        result = self.amount(step) if noun else self.number(step)
        if len(step.premises) == 1:
            return result
        if step.rule == "square_side":
            side, area = self.figure(step.value), self.figure(step.value**2)
            return say("working.square", side=side, area=area, result=result)
        working = self.working(step)
        if step.operator in (Operator.DIVIDE_DOWN, Operator.DIVIDE_UP, Operator.REMAINDER):
            quotient, left = divmod(step.premises[0].value, step.premises[1].value)
            if left or step.operator is Operator.REMAINDER:
                return say(
                    f"working.{step.operator.name.lower()}",
                    working=working,
                    quotient=quotient,
                    left=self.figure(left, self.measure(step.premises[0])),
                    result=result,
                )
        if step.operator in (Operator.GCD, Operator.LCM):
            return f"{working} is {self.number(step)}"
        shown = (step, *step.premises)
        rounded = any(self.is_rounded(each.value, self.measure(each)) for each in shown)
        return f"{working} {'≈' if rounded else '='} {result}"

    @cached_property
    def display(self) -> str:
        """The answer alone: "18 stickers", "$2.50", "3/8 of the pie"."""
        return self._about + self._counted

    @cached_property
    def _about(self) -> str:
        return "about " if self.is_rounded(self.proof.value, self.measure(self.proof)) else ""

    @cached_property
    def _counted(self) -> str:
        return self._as_asked(comparing=False)

    @cached_property
    def _per_time(self) -> str:
        """The "per hour" of an answer that is a speed."""
        if self.proof.operator is not Operator.DIVIDE or self.question.opening == "how many":
            return ""
        time = self.measure(self.proof.premises[1])
        measures = lexicon.dimension(self.measure(self.proof)), lexicon.dimension(time)
        asking = self.story.sentence_words(self.story.reading.problem.question)
        is_speed = any(word.lemma in word_class("speed") for word in asking)
        return f"per {time}" if is_speed and measures == ("length", "time") else ""

    def _as_asked(self, *, comparing: bool) -> str:
        """The answer with the question's own things, and with its "more" if `comparing`."""
        story, value, unit = self.story, self.proof.value, self.measure(self.proof)
        figure = self.number(self.proof)
        amount = _spaced(self.with_noun(figure, value, unit), self._per_time)
        if self.question.opening in ("what fraction", "what percent", "what percentage"):
            return _spaced(figure, story.retell(self.question.wh[2:]))
        things = self.question.things
        rest = [word for word in things if not _compares(word)]
        more = story.retell([word for word in things if _compares(word) and comparing])
        if self.question.opening == "how many" and not self._signed(value, unit):
            against = any(word.text == "than" for word in self.question.beyond)
            # Not "3 8 dollar toys".
            if not rest or rest[0].tag in ("CD", "$") or (against and not comparing):
                return _spaced(figure, more, amount.removeprefix(figure).strip())
            return _spaced(figure, self._agreeing(things if comparing else rest))
        if (
            self.question.opening == "how many"
            or not rest
            or rest[-1].lemma in word_class("implied")
        ):
            return _spaced(amount, more)
        stuff = story.retell(rest)
        if rest[0].text == "of":
            return _spaced(amount if lexicon.unit(unit) else figure, more, stuff)
        if unit in ("dollar", "cent"):
            return _spaced(amount, more, f"in {stuff}") if comparing else amount
        if unit is None or unit == rest[-1].lemma or not rest[-1].is_noun:
            return _spaced(amount, more)
        return _spaced(amount, more if more in ("more", "less") else _spaced("of", more), stuff)

    def _agreeing(self, things: Sequence[Word]) -> str:
        """The things, with their noun in the singular for 1, and for a fraction of a unit."""
        story = self.story
        head = next((i for i, word in enumerate(things) if word.text == "of"), len(things)) - 1
        if head < 0 or not things[head].is_noun:
            return story.retell(things)
        value, figure = self.proof.value, self.number(self.proof)
        if value != 1 and not ("/" in figure and value < 1 and lexicon.unit(things[head].lemma)):
            return story.retell(things)
        one = story.noun(things[head].lemma, one=True).rpartition(" ")[2]
        return _spaced(story.retell(things[:head]), one, story.retell(things[head + 1 :]))

    def statement(self) -> str:
        """The answer as a sentence: "Nadia has 18 stickers left."."""
        asked = self.question
        if asked.lead is None or not self.story.words:
            return say("answer.plain", display=self.display)
        lead, tail = asked.lead, asked.tail
        unit = self.measure(self.proof)
        if tail.partition(" ")[0] in word_class("measured") and unit and not lexicon.unit(unit):
            return say("answer.plain", display=self.display)
        part_of_one = self.proof.value < 1 and "/" in self.number(self.proof) and lexicon.unit(unit)
        if self.number(self.proof).strip(self.story.sign) == "1" or part_of_one:
            singular = english.irregular("singular_verb")
            verb, _, rest = tail.partition(" ")
            if asked.agrees and verb in singular:
                tail = f"{singular[verb]} {rest}"
            elif asked.agrees and not verb.endswith("ed") and verb not in word_class("modal"):
                return say("answer.plain", display=self.display)
            elif lead.startswith("there "):
                lead = " ".join(singular.get(word, word) for word in lead.split())
        amount = self._about + self._as_asked(comparing=True)
        if "number of " in lead and unit and not lexicon.unit(unit):
            amount = self.number(self.proof)  # Not "The number of pens is 6 pens".
        text = _spaced(lead, amount, self.story.retell(asked.beyond), tail.strip())
        return english.capital(text.replace(" ,", ",")) + "."


def _spaced(*parts: str) -> str:
    return " ".join(filter(None, parts))


def _compares(word: Word) -> bool:
    """ "more", "longer" and "total" in an asking phrase, which are not what is counted."""
    lower = word.text.lower()
    listed = lower in lexicon.words("greater") or lower in lexicon.words("lesser")
    return listed or lower in word_class("not_things") or word.tag in ("JJR", "RBR")
