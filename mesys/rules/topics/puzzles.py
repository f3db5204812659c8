"""Think of a number: operations on one unknown, told in words, and what they come to."""

from collections.abc import Callable
from itertools import dropwhile
from typing import NamedTuple

from mesys.logic.relation import Account
from mesys.rules.rule import Rule
from mesys.rules.topics import formulas
from mesys.rules.topics.equations import Equation, solve_for
from mesys.rules.topics.page import Page
from mesys.rules.topics.topic import for_the_question
from mesys.rules.topics.working import SURE, Amount, accounts, given, known
from mesys.text.message import Form

Operation = Callable[[Amount, Amount], Amount]


def _plus(one: Amount, other: Amount) -> Amount:
    return formulas.ADDED.of(*((other, one) if other.value is None else (one, other)))


def _times(one: Amount, other: Amount) -> Amount:
    return formulas.MULTIPLIED.of(*((other, one) if other.value is None else (one, other)))


def _less_than(change: Amount, number: Amount) -> Amount:
    return formulas.TAKEN.first(number, change)


_MINUS, _OVER = formulas.TAKEN.first, formulas.DIVIDED.first
_INFIXES: dict[str, Operation] = {"plus": _plus, "minus": _MINUS, "less_than": _less_than}
_NOUNS: dict[str, Operation] = {
    "sum_of": _plus,
    "difference_of": _MINUS,
    "product_of": _times,
    "quotient_of": _OVER,
}
_VERBS: dict[str, Operation] = {
    "add": _plus,
    "subtract": _less_than,
    "decrease": _MINUS,
    "multiply": _times,
    "divide": _OVER,
}
#: The classes of [puzzle] in words.toml. Of two that match at one word, the longer wins.
_SYMBOLS = (
    *_NOUNS,
    *_INFIXES,
    *_VERBS,
    "unknown",
    "it",
    "halve",
    "times",
    "link",
    "equals",
    "remains",
    "and",
)


class _Token(NamedTuple):
    symbol: str
    amount: Amount | None = None


def _tokens(page: Page, skipped: range) -> list[_Token]:
    tokens: list[_Token] = []
    at = 0
    while at in page.everything:
        length, symbol = max((page.match(f"puzzle.{name}", at), name) for name in _SYMBOLS)
        if at in skipped:
            length = 1
        elif at in page.numbers:
            tokens.append(_number(page, at))
            length = 1
        elif length:
            passive = symbol in (*_VERBS, "halve") and tokens and tokens[-1].symbol == "equals"
            tokens[len(tokens) - bool(passive) :] = [_Token(symbol)]
        elif page.text(at) in (",", "."):
            tokens.append(_Token("pause"))
        if page.form(at) is Form.MULTIPLE and page.text(at).endswith("ed"):
            tokens[:] = [*tokens[:-2], tokens[-1]] if _is_passive(tokens) else tokens
        at += length or 1
    return tokens


def _is_passive(tokens: list[_Token]) -> bool:
    return len(tokens) > 1 and tokens[-2].symbol == "equals"


def _number(page: Page, at: int) -> _Token:
    amount = given(page.numbers[at].but(entity=None, unit=None, dimension=None))
    if page.form(at) is Form.PERCENT:
        return _Token("factor", formulas.PER_HUNDRED.first(amount, known(100, "percent")))
    of = page.form(at) is Form.FRACTION and page.text(at + 1) in ("of", "a", "the")
    return _Token("factor" if of or page.form(at) is Form.MULTIPLE else "number", amount)


class _Parser:
    """Follows the operations in order. "It" and "the result" are the value so far."""

    def __init__(self, tokens: list[_Token]) -> None:
        # The "am" of "I am thinking of a number" equates nothing.
        self._tokens = list(dropwhile(lambda token: token.symbol == "equals", tokens))[::-1]
        self.unknown = Amount()
        self._current = self._before = self.unknown
        self.equations: list[Equation] = []

    def _take(self, *symbols: str) -> _Token | None:
        return self._tokens.pop() if self._tokens and self._tokens[-1].symbol in symbols else None

    def run(self) -> None:
        while self._tokens:
            if self._take("equals"):
                self._outcome()
            elif (done := self._action()) or (done := self._sum()):
                self._before, self._current = self._current, done
            elif self._take("remains"):
                self.equations.append((self._before, self._current))
            elif infix := self._take("plus", "minus"):
                if operand := self._term():
                    self._current = _INFIXES[infix.symbol](self._current, operand)
            else:
                self._tokens.pop()

    def _outcome(self) -> None:
        before, self._current = self._current, self.unknown
        while self._take("it", "equals"):
            pass
        if (outcome := self._action() or self._sum()) is None:
            return
        self._current = outcome
        while later := self._action():
            self._current = later
        self.equations.append((before, self._current))
        self._current = self.unknown

    def _action(self) -> Amount | None:
        if self._take("halve"):
            return _OVER(self._term() or self._current, known(2))
        if not (verb := self._take(*_VERBS)):
            return None
        direct = self._term()
        linked = self._term() if self._take("link") else None
        if direct is None and linked is None:
            # In "and 8 is added", the number just read acts on the value before it.
            is_plain = self._current.value is not None
            return _VERBS[verb.symbol](self._current, self._before) if is_plain else self._current
        return _VERBS[verb.symbol](direct or self._current, linked or self._current)

    def _sum(self) -> Amount | None:
        total = self._term()
        while total and (infix := self._take(*_INFIXES)):
            if (operand := self._term()) is None:
                return None
            total = _INFIXES[infix.symbol](total, operand)
        return total

    def _term(self) -> Amount | None:
        if not (token := self._take("unknown", "it", "number", "factor", *_NOUNS)):
            return None
        if token.symbol in _NOUNS:
            first = self._sum()
            second = self._term() if self._take("and", "link") else None
            return _NOUNS[token.symbol](first, second) if first and second else None
        if token.amount is None:
            amount = self.unknown if token.symbol == "unknown" else self._current
        elif token.symbol == "factor":
            self._take("times")
            return _times(self._term() or self._current, token.amount)
        else:
            amount = token.amount
        factor = self._term() if self._take("times") else None
        return _times(amount, factor) if factor else amount


def _read(page: Page) -> list[Account]:
    if "number" not in page.vocabulary or not page.asks("puzzle.sought"):
        return []
    named = [found for found in page.find_all("puzzle.unknown") if page.text(found.stop) != "of"]
    if not named or page.asks("puzzle.counting") or page.find("puzzle.beyond"):
        return []
    start = page.asking.start
    opens = start == page.asking_sentence.start or page.text(start + 1) != "number"
    plain = opens and not page.amounts_in(page.asking)
    parser = _Parser(_tokens(page, page.asking if plain else range(0)))
    parser.run()
    if len(parser.equations) != 1:
        return []
    used = {leaf.like.id for side in parser.equations[0] for leaf in side.leaves()}
    if any(quantity.id not in used for quantity in page.numbers.values()):
        return []
    return accounts(solve_for(parser.equations, parser.unknown), page.question, SURE, "puzzle")


PUZZLE = Rule(
    name="puzzle",
    relate=for_the_question(_read),
    examples={
        "Ines picks a number, subtracts 4 and multiplies by 7. She gets 63. What is her number?": (
            "63 / 7 + 4"
        ),
        "8 more than 5 times a number is 43. What is the number?": "(43 - 8) / 5",
        "The sum of a number and 6 times the number is 56. Find the number.": "56 / (6 + 1)",
    },
    rejects=("Ines has a number of corks. She adds 4 and has 63. How many did she have at first?",),
)
