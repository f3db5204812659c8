"""Numbers that take words or several tokens: "two hundred and forty", "2 1/2", "15%"."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

from mesys.text import lists
from mesys.text.message import Form
from mesys.text.tokens import Token, as_typed, at, number, word

_DATA = lists.load("numbers")
_CARDINALS: dict[str, int] = _DATA["cardinals"]
_SCALES: dict[str, int] = _DATA["scales"]
_GROUP_SIZES: dict[str, int] = _DATA["group_sizes"]
_DENOMINATORS: dict[str, int] = {
    name + ending: value for name, value in _DATA["denominators"].items() for ending in ("", "s")
}
_MULTIPLES = {name: Fraction(value) for name, value in _DATA["multiples"].items()}
_BEFORE_PRONOUN = lists.word_set("numbers", "before_pronoun_one")
_ADJECTIVES = lists.word_set("numbers", "adjectives")
_SCENE_TIMES = lists.word_set("numbers", "scene_times")
_MEASURING_VERBS = lists.word_set("numbers", "measuring_verbs")
_BEFORE_PERIOD = lists.word_set("numbers", "before_period")
_AFTER_FRACTION = lists.word_set("numbers", "after_fraction")
_AFTER_ORDINAL = lists.word_set("numbers", "after_ordinal")
_COIN_CONTEXT = lists.word_set("numbers", "coin_context")
_UNITS = lists.word_set("numbers", "units")
_ARTICLES = ("a", "an")
_HALF = Fraction(1, 2)

NUMBER_WORDS = frozenset({*_CARDINALS, *_SCALES, *_MULTIPLES, "half", "dozen", "dozens", "thrice"})
_AFTER_ARTICLE = frozenset({*_SCALES, *_DENOMINATORS, "-"})
_STARTS = NUMBER_WORDS | {*_ARTICLES, *_GROUP_SIZES, "quarter", "-", "minus", "negative"}

#: A value, and the index of the first token after it.
Found = tuple[Fraction, int]


def read_numbers(tokens: list[Token], notes: list[str]) -> list[Token]:
    """The tokens with each number made one token that carries its value."""
    reader = _Reader(tokens, notes)
    result: list[Token] = []
    index = 0
    while index < len(tokens):
        token = tokens[index]
        if (token.value is not None or token.word in _STARTS) and (found := reader.read(index)):
            result += found[0]
            index = found[1]
        else:
            result.append(token)
            index += 1
    return result


class _Reader:
    def __init__(self, tokens: Sequence[Token], notes: list[str]) -> None:
        self.tokens = tokens
        self.notes = notes
        self.words = [token.word for token in tokens]

    @cached_property
    def counts(self) -> Counter[str]:
        return Counter(self.words)

    def word(self, index: int) -> str:
        return self.words[index] if 0 <= index < len(self.words) else ""

    def read(self, start: int) -> tuple[list[Token], int] | None:
        first = self.tokens[start]
        if first.form in (Form.CLOCK, Form.ORDINAL):
            return None
        if first.word in _ARTICLES and self.word(start + 1) not in _AFTER_ARTICLE:
            return self._word_that_stays(start) if self.word(start + 2) == "and" else None
        negative = self._is_minus_sign(start)
        found = self._amount(start + negative)
        if found is None:
            return self._word_that_stays(start)
        token, end = found
        if negative and token.value is not None:
            token = number(-token.value, as_typed(self.tokens[start:end]), first.gap, token.form)
        return self._with_suffix(token, end)

    def _is_minus_sign(self, index: int) -> bool:
        token, before, after = (at(self.tokens, index + step) for step in (0, -1, 1))
        if token.word == "negative":
            return True
        if token.word == "minus":
            return before.word in ("", "is", "was", "to", "at", "of", "from")
        if token.word != "-" or after.gap or after.value is None:
            return False
        if before.value is not None or before.word in (")", "%") or before.word in _CARDINALS:
            return False
        return bool(token.gap) or before.word in ("(", "*", "/", "+", "-", "=", "×", "÷", "$")

    def _amount(self, start: int) -> tuple[Token, int] | None:
        first = at(self.tokens, start)
        if first.form in (Form.CLOCK, Form.ORDINAL):
            return None
        form = None
        if found := self._half_of_group(start):
            pass
        elif found := self._fraction(start):
            form = Form.FRACTION
        elif found := self._digits(start) or self._spelled(start):
            if part := self._fraction_after(*found):
                found, form = (found[0] + part[0], part[1]), Form.FRACTION
        else:
            return None
        value, end = found
        while scale := _SCALES.get(self.word(end)):
            value, end, form = value * scale, end + 1, None
        if end == start + 1 and first.value is not None:
            return first, end
        if end == start + 1 and first.word == "one" and self._is_pronoun(start):
            return None
        return number(value, as_typed(self.tokens[start:end]), first.gap, form), end

    def _digits(self, start: int) -> Found | None:
        first = at(self.tokens, start)
        if first.value is None:
            return None
        value, end = first.value, start + 1
        if first.typed.isdecimal() and len(first.typed) <= 3 and value:
            while self._is_digit_group(end):
                value, end = value * 1000 + (self.tokens[end].value or 0), end + 1
            if end > start + 1 and not self.tokens[start + 1].typed.startswith("0"):
                typed = as_typed(self.tokens[start:end])
                self.notes.append(f"I read {typed} as one number, {number(value, typed).text}.")
        if self.word(end) == "k" and not self.tokens[end].gap and not self._is_race(end + 1):
            return value * 1000, end + 1
        return value, end

    def _is_race(self, index: int) -> bool:
        return self.word(index) in ("race", "run", "races", "runs", "walk")

    def _is_digit_group(self, index: int) -> bool:
        """The "250" of "1 250", but not of "3 250 ml cups" or "2 100-page books"."""
        token = at(self.tokens, index)
        digits = token.typed.replace(",", ".").partition(".")[0]
        if token.gap != " " or len(digits) != 3 or not digits.isdecimal():
            return False
        if digits.startswith("0"):
            return True
        unit, thing = self.word(index + 1), self.word(index + 2)
        sized = unit in _UNITS - {"in"} or unit in ("dollar", "gram", "page", "piece", "pound")
        plural = len(thing) > 3 and thing.endswith("s") and thing not in ("this", "less", "plus")
        return unit != "-" and not (sized and plural)

    def _joined(self, index: int) -> int:
        """The index of the next word, past the hyphen of "thirty-three"."""
        return index + (self.word(index) == "-" and not self.tokens[index].gap)

    def _below_hundred(self, start: int) -> tuple[int, int] | None:
        value = _CARDINALS.get(self.word(start))
        if value is None:
            return None
        following = self._joined(start + 1)
        units = _CARDINALS.get(self.word(following), 0)
        # In "twenty five-dollar bills", the five belongs to the dollar.
        sizes_a_thing = following == start + 1 and self._joined(following + 1) > following + 1
        if value >= 20 and 0 < units < 10 and not sizes_a_thing:
            return value + units, following + 1
        return value, start + 1

    def _below_thousand(self, start: int) -> tuple[int, int] | None:
        found = self._below_hundred(start)
        if not found and self.word(start) == "a" and self.word(start + 1) in _SCALES:
            found = 1, start + 1
        if not found and self.word(start) in ("hundred", "thousand"):
            found = 1, start
        if not found or self.word(self._joined(found[1])) != "hundred":
            return found
        value, end = found[0] * 100, self._joined(found[1]) + 1
        following = self._joined(end) + (self.word(end) == "and")
        rest = self._below_hundred(following)
        if rest and self.word(rest[1]) != "hundred" and not self._fraction(following):
            return value + rest[0], rest[1]
        return value, end

    def _spelled(self, start: int) -> Found | None:
        total, end, last_scale = 0, start, 0
        following = start
        while group := self._below_thousand(following):
            scale = _SCALES.get(self.word(group[1]), 1)
            if last_scale and (group[0] * scale >= last_scale or self._fraction(following)):
                break
            total, end, last_scale = total + group[0] * scale, group[1] + (scale > 1), scale
            if scale == 1:
                break
            following = end + (self.word(end) in ("and", ","))
        if end == start:
            return None
        value, place = Fraction(total), Fraction(1)
        if self.word(end) == "point" and _CARDINALS.get(self.word(end + 1), 10) < 10:
            end += 1
            while (digit := _CARDINALS.get(self.word(end), 10)) < 10:
                place /= 10
                value, end = value + digit * place, end + 1
        return value, end

    def _fraction(self, start: int, after_whole: bool = False) -> Found | None:
        """A fraction in words: "three quarters", "a third", "one-half", "2 fifths"."""
        first = self.word(start)
        in_digits = first.isdecimal()
        top = (1, start + 1) if first == "a" else self._below_hundred(start)
        if in_digits:
            top = int(first), start + 1
        if not top:
            return None
        index = self._joined(top[1])
        name = self.word(index)
        bottom = _DENOMINATORS.get(name)
        if not bottom or self.word(index + 1) in ("grade", "grader", "graders", "past"):
            return None
        following = self.word(self._joined(index + 1))
        hyphenated, plural = index > top[1], name.endswith("s")
        if hyphenated:
            sure = top[0] < 20
        elif top[0] >= bottom or (top[0] > 1 and not plural and following != "of"):
            sure = False
        elif bottom == 4 and name.startswith("q") and following != "of":
            coins = in_digits or any(self.counts[name] for name in _COIN_CONTEXT)
            counted = self.counts["quarters"] > plural
            sure = not coins and not counted and (after_whole or self._ends_fraction(following))
        else:
            # In "one sold 55 and a third sold 48", the third is a seller.
            acts = following.endswith("ed") or following in _AFTER_ORDINAL
            sure = (
                plural
                or (after_whole and not acts)
                or bottom == 2
                or self._ends_fraction(following)
            )
        return (Fraction(top[0], bottom), index + 1) if sure else None

    @staticmethod
    def _ends_fraction(following: str) -> bool:
        return following in _AFTER_FRACTION or not following.isalpha()

    def _fraction_after(self, whole: Fraction, end: int) -> Found | None:
        """The second part of "2 1/2" or "one and a half"."""
        if whole.denominator != 1 or self.tokens[end - 1].form is not Form.INTEGER:
            return None
        has_and = self.word(self._joined(end)) == "and"
        index = self._joined(self._joined(end) + 1) if has_and else self._joined(end)
        token = at(self.tokens, index)
        if token.form is Form.FRACTION and token.value is not None and token.value < 1:
            # "3-1/2 cups" is a mixed number, and a bare "3-1/2" a subtraction.
            if self.word(end) == "-" and not self.word(index + 1).isalpha():
                return None
            # "Tom has 12 and 1/3 of them are red" holds two numbers.
            of_them = self.word(index + 1) == "of" and self.word(index + 2) not in _ARTICLES
            listed = "between" in self.counts or self.word(end - 2) == "of"
            return None if has_and and (of_them or listed) else (token.value, index + 1)
        if has_and and self.word(index) == "a" and self.word(self._joined(index + 1)) == "half":
            found: Found | None = _HALF, self._joined(index + 1) + 1
        else:
            found = self._fraction(index, after_whole=True) if has_and else None
        if found and self.word(found[1]) == "of" and self.word(found[1] + 1) not in _ARTICLES:
            return None
        return found

    def _half_of_group(self, start: int) -> Found | None:
        """Half a dozen, a half-dozen, half a million."""
        index = start + (self.word(start) == "a")
        if self.word(index) != "half":
            return None
        index = self._joined(index + 1)
        index += self.word(index) == "of"
        index = self._joined(index + (self.word(index) == "a"))
        size = 12 if self.word(index) == "dozen" else _SCALES.get(self.word(index))
        return (Fraction(size, 2), index + 1) if size else None

    def _is_pronoun(self, index: int) -> bool:
        before, after = self.word(index - 1), self.word(index + 1)
        if after == "-" and not self.tokens[index + 1].gap:
            return self.word(index + 2) in ("way", "time", "on", "off")
        if before == "every" and after.isalpha() and after not in _MEASURING_VERBS:
            return after.endswith(("s", "ed")) or after == "gets"
        if before in _BEFORE_PRONOUN or before in _ADJECTIVES or after == "another":
            return True
        if self.word(index - 2) in ("the", "this", "that") and before.isalpha() and after in ".?!":
            return before not in ("is", "was", "by", "to", "and") and not before.endswith("s")
        if after == "of" and before in (",", "and") and at(self.tokens, index + 2).value:
            return True
        if (after in ("is", "has", "was") or after.endswith("ing")) and "other" in self.counts:
            return before in (",", ".", ":")
        if "by" in (before, after) and "one" in (self.word(index - 2), self.word(index + 2)):
            return True
        opens = before in ("", ".", "!", "?", "then")
        return opens and after in _SCENE_TIMES and self.word(index + 2) not in _MEASURING_VERBS

    def _with_suffix(self, token: Token, end: int) -> tuple[list[Token], int]:
        following = self.word(end)
        length = 2 if (following, self.word(end + 1)) == ("per", "cent") else 1
        if length == 2 or following in ("%", "percent", "pct"):
            typed = token.typed + (self.tokens[end].gap and " ")
            typed += as_typed(self.tokens[end : end + length])
            return [token._replace(form=Form.PERCENT, typed=typed), word("percent")], end + length
        return self._unit_and_a_half(token, end) or ([token], end)

    def _unit_and_a_half(self, token: Token, unit: int) -> tuple[list[Token], int] | None:
        """ "An hour and a half", "two cups and a half"."""
        if self.words[unit + 1 : unit + 4] != ["and", "a", "half"] or token.value is None:
            return None
        name = self.tokens[unit]
        if not name.word.isalpha() or self.word(unit + 4) in ("-", "dozen"):
            return None
        typed = f"{token.typed} {as_typed(self.tokens[unit : unit + 4])}"
        amount = number(token.value + _HALF, typed, token.gap, Form.FRACTION)
        stays = name.word.endswith("s") or name.word in _UNITS or name.word == "dozen"
        if name.word == "dozen":
            name = name._replace(value=Fraction(12), form=Form.GROUP, typed=name.text)
        return [amount, name if stays else name.reworded(name.text + "s")], unit + 4

    def _word_that_stays(self, index: int) -> tuple[list[Token], int] | None:
        token = self.tokens[index]
        name, before, after = token.word, self.word(index - 1), self.word(index + 1)
        if name in _ARTICLES:
            one = Token("1", "1", token.gap, Fraction(1), typed=token.text)
            return self._unit_and_a_half(one, index + 1)
        if name == "thrice":
            return [number(Fraction(3), token.text, token.gap), word("times")], index + 1
        if name in _GROUP_SIZES and before in ("in", "into"):
            size = number(Fraction(_GROUP_SIZES[name]), token.text)
            return [word("groups"), word("of"), size], index + 1
        if name == "quarter" and after == "of" and before not in _BEFORE_PERIOD | _ADJECTIVES:
            return [number(Fraction(1, 4), token.text, token.gap, Form.FRACTION)], index + 1
        if name in ("dozen", "dozens"):
            value, form = Fraction(12), Form.GROUP
        elif name == "half" and before not in _BEFORE_PERIOD and not self._is_compound(index):
            value, form = _HALF, Form.FRACTION
        elif name in _MULTIPLES and after != "-":
            value, form = _MULTIPLES[name], Form.MULTIPLE
        else:
            return None
        return [token._replace(value=value, form=form, typed=token.text)], index + 1

    def _is_compound(self, half: int) -> bool:
        return self.word(self._joined(half + 1)) in ("time", "term", "past", "marathon", "way")
