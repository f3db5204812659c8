"""A message that is only a calculation, as a tree. Nothing is evaluated here."""

from fractions import Fraction

from mesys.result import Reason
from mesys.text import lists
from mesys.text.debris import PART
from mesys.text.limits import MAX_NUMBERS, Refused
from mesys.text.message import Arithmetic, Form, Number
from mesys.text.tokens import Token, as_typed, at, number, word

_DATA = lists.load("calculation")
_BEFORE = lists.word_set("calculation", "before")
_AFTER = lists.word_set("calculation", "after")
_OPERATORS = {
    tuple(phrase.split()): sign
    for sign, phrases in _DATA["operators"].items()
    for phrase in phrases
}
_FRAMES = {tuple(opening.split()): frame for opening, frame in _DATA["frames"].items()}
_POWERS = {"squared": 2, "cubed": 3}
_UNKNOWNS = frozenset({"?", "_", "x", "n", "y", "what"})
_KNOWN = frozenset(
    {part for phrase in (*_OPERATORS, *_FRAMES) for part in phrase}
    | {*_BEFORE, *_AFTER, *_POWERS, *_UNKNOWNS, "percent", "$", "a", PART}
    | {"£", "€", "₹", "₦"}
)
_SIGNS = frozenset("+*×÷=^")
_DEEPEST = 20
_HIGHEST_POWER = 12
_INVERSE = {"+": "-", "-": "+", "*": "/", "/": "*"}

Tree = Arithmetic | Number
#: Holds the place of the missing number in "7 + _ = 12", and is known by its identity.
_UNKNOWN = Number(Fraction(0), (0, 0), "?")


class _NotOne(Exception):
    """The tokens are not a calculation."""


def read_calculation(tokens: list[Token], notes: list[str]) -> Arithmetic | None:
    if any(
        token.value is None and token.word.isalpha() and token.word not in _KNOWN
        for token in tokens
    ):
        return None
    tokens = [part for token in tokens for part in _plain(token)]
    if not all(token.value is not None or token.word in _KNOWN for token in tokens):
        return None
    if sum(token.value is not None for token in tokens) > MAX_NUMBERS:
        raise Refused(Reason.TOO_LONG, "too_many_numbers", MAX_NUMBERS)
    said: list[str] = []
    try:
        tree = _equation(tokens, said) or _Parser(_trimmed(tokens), said).whole()
    except _NotOne:
        if any(t.word in _SIGNS for t in tokens) and any(t.value is not None for t in tokens):
            raise Refused(
                Reason.BAD_INPUT, "bad_expression", as_typed(tokens).replace(PART, ";")
            ) from None
        return None
    if isinstance(tree, Number) and tree.form is Form.FRACTION and tree.typed.count("/") == 1:
        top, _, bottom = tree.typed.partition("/")
        if top.isdecimal() and bottom.isdecimal():
            return Arithmetic("/", _constant(int(top)), _constant(int(bottom)))
    if isinstance(tree, Number):
        return None
    if _size(tree) > 4 * MAX_NUMBERS:
        raise Refused(Reason.TOO_LONG, "too_many_numbers", MAX_NUMBERS)
    notes += said
    return tree


def _plain(token: Token) -> list[Token]:
    if token.word in ("$", "£", "€", "₹", "₦", "a", "the"):
        return []
    if token.text[0] == "_":
        return [word("_")]
    parts = token.typed.split(":") if token.form is Form.CLOCK else token.text.split("/")
    if len(parts) == 3 and parts[0].isdecimal() and len(parts[2]) < 4 and int(parts[1]):
        first, second, third = (number(Fraction(part), part) for part in parts)
        return [first, word("/"), second, word("/"), third]
    return [word(token.text)] if token.form in (Form.CLOCK, Form.ORDINAL) else [token]


def _trimmed(tokens: list[Token]) -> list[Token]:
    start, end = 0, len(tokens)
    while start < end and tokens[start].word in _BEFORE:
        start += 1
    while start < end and (tokens[end - 1].word in _AFTER or tokens[end - 1].word == "_"):
        end -= 1
    return tokens[start:end]


def _constant(value: int) -> Number:
    return Number(Fraction(value), (0, 0), str(value))


def _size(tree: Tree) -> int:
    return 1 if isinstance(tree, Number) else _size(tree.left) + _size(tree.right)


def _unknowns(tree: Tree) -> int:
    if isinstance(tree, Number):
        return tree is _UNKNOWN
    return _unknowns(tree.left) + _unknowns(tree.right)


def _equation(tokens: list[Token], notes: list[str]) -> Tree | None:
    """ "7 + _ = 12" as 12 - 7. With nothing missing, "7 + 5 = 13" is the calculation to check."""
    words = [token.word for token in tokens]
    verbs = [index for index, name in enumerate(words) if name in ("is", "equals", "makes")]
    if (
        "=" not in words
        and verbs
        and verbs[-1] > 2
        and at(tokens, verbs[-1] + 1).value is not None
        and "what" in words[: verbs[-1]]
    ):
        words[verbs[-1]] = "="
    if words.count("=") != 1 or not _trimmed(tokens[words.index("=") :]):
        return None
    left, right = tokens[: words.index("=")], tokens[words.index("=") + 1 :]
    while (
        left and left[0].word in _BEFORE and (left[0].word != "what" or at(left, 1).word in _BEFORE)
    ):
        left = left[1:]
    while right and right[-1].word in (".", "?") and at(right, len(right) - 2).word not in _SIGNS:
        right = right[:-1]
    side, other = (_Parser(part, notes, solving=True).whole() for part in (left, right))
    if _unknowns(other):
        side, other = other, side
    if _unknowns(side) + _unknowns(other) > 1:
        raise Refused(Reason.UNSUPPORTED, "advanced_math", "algebra")
    if not _unknowns(side):
        return side if isinstance(side, Arithmetic) else other
    return _isolated(side, other)


def _isolated(side: Tree, other: Tree) -> Tree:
    """The missing number in `side`, found by undoing each operation on `other`."""
    if isinstance(side, Number):
        return other
    if _unknowns(side.left):
        return _isolated(side.left, Arithmetic(_INVERSE[side.operator], other, side.right))
    if side.operator in "+*":
        return _isolated(side.right, Arithmetic(_INVERSE[side.operator], other, side.left))
    return _isolated(side.right, Arithmetic(side.operator, side.left, other))


class _Parser:
    """Recursive descent, with the usual precedence."""

    def __init__(self, tokens: list[Token], notes: list[str], solving: bool = False) -> None:
        self.tokens = tokens
        self.words = tuple(token.word for token in tokens)
        self.notes = notes
        self.solving = solving
        self.index = 0
        self.depth = 0

    def whole(self) -> Tree:
        tree = self._sum()
        if self.index < len(self.tokens):
            raise _NotOne
        return tree

    def _take(self, *phrase: str) -> bool:
        found = self.words[self.index : self.index + len(phrase)] == phrase
        self.index += len(phrase) * found
        return found

    def _operator(self, *wanted: str) -> str | None:
        for length in (4, 3, 2, 1):
            phrase = self.words[self.index : self.index + length]
            if sign := _OPERATORS.get(phrase):
                self.index += len(phrase) * (sign in wanted)
                return sign if sign in wanted else None
        return None

    def _frame(self) -> Tree | None:
        opening = next((opening for opening in _FRAMES if self._take(*opening)), None)
        if opening is None:
            return None
        between, operator, swapped = _FRAMES[opening]
        tree = self._product()
        count = 1
        while ((count < 2 or operator in "+*") and self._take(between)) or (
            operator in "+*" and (self._take(",") or self._take("and"))
        ):
            self._take("and")
            operand = self._product()
            swapped |= opening[0] == "difference" and _is_less(tree, operand)
            tree = Arithmetic(operator, *((operand, tree) if swapped else (tree, operand)))
            count += 1
        if count < 2:
            raise _NotOne
        return tree

    def _sum(self) -> Tree:
        tree = self._product()
        while sign := self._operator("+", "-", "from", "more"):
            start = self.index
            operand = self._product()
            if (
                self.words[start + 1 : self.index] == ("percent",)
                and "percent" not in self.words[:start]
            ):
                if sign not in "+-":
                    raise _NotOne
                self.notes.append(
                    f"I read {self.tokens[start].typed} as a share of what stands before it."
                )
                operand = Arithmetic("*", operand, tree)
            elif sign not in "+-" and "percent" in self.words[:start]:
                tree = Arithmetic("*", tree, operand)
            if sign in "+-":
                tree = Arithmetic(sign, tree, operand)
            else:
                tree = Arithmetic("-" if sign == "from" else "+", operand, tree)
            if _size(tree) > 4 * MAX_NUMBERS:
                raise _NotOne
        return tree

    def _product(self) -> Tree:
        tree = self._share()
        while True:
            following = at(self.tokens, self.index + 1)
            ends = following.value is None and following.word != "("
            if (
                self.solving
                and at(self.tokens, self.index).word in ("x", "n", "y")
                and ends
                and following.word not in _UNKNOWNS
            ):
                tree = Arithmetic("*", tree, self._share())
            elif sign := self._operator("*", "/"):
                tree = Arithmetic(sign, tree, self._share())
            elif at(self.tokens, self.index).word == "(":
                if isinstance(tree, Arithmetic) and tree.operator == "/":
                    self.notes.append("I worked from left to right: divide, then multiply.")
                tree = Arithmetic("*", tree, self._share())
            else:
                return tree

    def _share(self) -> Tree:
        """ "15% of 80", "half of 18", "twice 7"."""
        self.depth += 1
        if self.depth > _DEEPEST:
            raise _NotOne
        first = at(self.tokens, self.index)
        tree = self._frame() or self._power()
        is_share = first.form in (Form.FRACTION, Form.PERCENT, Form.DECIMAL) or first.word == "("
        if (is_share and self._take("of")) or first.form is Form.MULTIPLE:
            self._take("of")
            tree = Arithmetic("*", tree, self._share())
        elif at(self.tokens, self.index).form in (Form.GROUP, Form.MULTIPLE):
            tree = Arithmetic("*", tree, self._atom())
        self.depth -= 1
        return tree

    def _power(self) -> Tree:
        first = at(self.tokens, self.index)
        base = self._atom()
        power = Fraction(_POWERS.get(at(self.tokens, self.index).word, 0))
        if power:
            self.index += 1
        elif self._operator("^"):
            exponent = self._atom()
            power = exponent.value if isinstance(exponent, Number) else Fraction(0)
        else:
            return base
        # "-3^2" and "1/2^2" mean different things to different people.
        unclear = first.value is not None and (first.value < 0 or first.form is Form.FRACTION)
        too_big = not 1 <= power <= _HIGHEST_POWER or power * _size(base) > MAX_NUMBERS
        if unclear or too_big or power.denominator > 1:
            raise Refused(Reason.UNSUPPORTED, "advanced_math", "^")
        tree = base
        for _ in range(int(power) - 1):
            tree = Arithmetic("*", tree, base)
        return tree

    def _atom(self) -> Tree:
        token = at(self.tokens, self.index)
        if self._operator("("):
            tree = self._sum()
            if not self._operator(")"):
                raise _NotOne
            return tree
        if self._take("-"):
            return Arithmetic("-", _constant(0), self._share())
        self.index += 1
        if self.solving and token.word in _UNKNOWNS:
            return _UNKNOWN
        if token.value is None:
            raise _NotOne
        if self._take("percent"):
            plain = number(token.value, token.text)
            amount = Number(token.value, (0, 0), token.text, plain.form)
            return Arithmetic("/", amount, _constant(100))
        return Number(token.value, (0, 0), token.typed, token.form)


def _is_less(first: Tree, second: Tree) -> bool:
    return isinstance(first, Number) and isinstance(second, Number) and first.value < second.value
