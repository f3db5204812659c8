"""Clean characters to tokens: words, marks, and numbers written in digits."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from mesys.text import lists
from mesys.text.limits import MAX_DIGITS, number_too_large
from mesys.text.message import Form


class Token(NamedTuple):
    text: str
    #: The text in lower case.
    word: str
    #: What stood before it: nothing, a space, or "\n" for a line break or an emoji.
    gap: str = " "
    value: Fraction | None = None
    form: Form = Form.INTEGER
    typed: str = ""

    def reworded(self, text: str) -> "Token":
        return Token(text, text.lower(), self.gap, self.value, self.form, self.typed)


#: Stands for whatever lies beyond either end of a list of tokens.
NOTHING = Token("", "")

_TOKEN = re.compile(
    r"""(\s*+)(?:
      (?P<word>[aApP]\.[mM]\b\.?|[^\W\d_]++(?:['&][^\W\d_]++)*+)
    | (?P<date>\d{1,4}/\d{1,2}/\d{2,4}(?![\d/]))
    | (?P<fraction>\d++/0*+[1-9]\d*+(?![.,]\d))
    | (?P<clock>(?:2[0-4]|[01]?\d):[0-5]\d(?![\d:]))
    | (?P<digits>(?:\d++|(?<![\w.?!)])\.\d++)(?:[.,]\d++)*+)
    | (?P<mark>_++|\S)
    )""",
    re.VERBOSE,
)
_PLAIN = re.compile(r"\d*+\.\d++|\d++")
_COMMA_GROUPS = re.compile(r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?|[1-9]\d?(?:,\d\d)+,\d{3}(?:\.\d+)?")
_POINT_GROUPS = re.compile(r"[1-9]\d{0,2}(?:(?:\.\d{3})+,\d{1,2}|(?:\.\d{3}){2,})")
_DECIMAL_COMMA = re.compile(r"\d+,\d\d?|0,\d+")
_LIST_GOES_ON = re.compile(r",? (?:and|or) \d+(?![\d,])|, \d+(?![\d,]\d)")
_PLACES = 9
_ORDINAL_ENDINGS = lists.word_set("numbers", "ordinal_endings")


def word(text: str, gap: str = " ") -> Token:
    return Token(text, text.lower(), gap)


def number(value: Fraction, typed: str, gap: str = " ", form: Form | None = None) -> Token:
    """A number as the clean text writes it."""
    if max(abs(value), value.denominator) >= 10**MAX_DIGITS:
        raise number_too_large()
    if value.denominator == 1:
        text, usual = str(value.numerator), Form.INTEGER
    elif form is Form.FRACTION or 10**MAX_DIGITS % value.denominator:
        text, usual = str(value), Form.FRACTION
    else:
        whole, part = divmod(int(abs(value) * 10**MAX_DIGITS), 10**MAX_DIGITS)
        text = f"{'-' * (value < 0)}{whole}.{part:0{MAX_DIGITS}}".rstrip("0")
        usual = Form.DECIMAL
    return Token(text, text, gap, value, usual, typed)


def at(tokens: Sequence[Token], index: int) -> Token:
    return tokens[index] if 0 <= index < len(tokens) else NOTHING


def as_typed(tokens: Sequence[Token]) -> str:
    return "".join((token.gap and " ") + (token.typed or token.text) for token in tokens).strip()


def tokenise(text: str, notes: list[str]) -> list[Token]:
    tokens: list[Token] = []
    for match in _TOKEN.finditer(text.rstrip()):
        kind = match.lastgroup or ""
        space, typed = match[1], match[kind]
        gap = "\n" if "\n" in space else " " if space or not tokens else ""
        if kind == "word" and not gap and _is_rank(tokens[-1], typed):
            rank = tokens[-1]
            tokens[-1] = rank.reworded(rank.text + typed.lower())._replace(
                form=Form.ORDINAL, typed=rank.typed + typed
            )
        elif kind == "digits":
            in_list = bool(_LIST_GOES_ON.match(text, match.end()))
            tokens += _digits(typed, gap, in_list, notes)
        elif kind == "fraction":
            top, bottom = (_exact(part) for part in typed.split("/"))
            if max(top, bottom) >= 10**MAX_DIGITS:
                raise number_too_large()
            clean = f"{top}/{bottom}"
            tokens.append(Token(clean, clean, gap, top / bottom, Form.FRACTION, typed))
        elif kind == "clock":
            hours, minutes = map(int, typed.split(":"))
            value = Fraction(60 * hours + minutes)
            tokens.append(Token(typed, typed, gap, value, Form.CLOCK, typed))
        else:
            tokens.append(Token(typed, typed.lower(), gap))
    return tokens


def _is_rank(before: Token, ending: str) -> bool:
    return ending.lower() in _ORDINAL_ENDINGS and before.text.isdecimal()


def _exact(digits: str) -> Fraction:
    if len(digits) > 3 * MAX_DIGITS:
        raise number_too_large()
    return Fraction(int(digits)) if digits.isdecimal() else Fraction(digits)


def _decimal(digits: str, typed: str, gap: str) -> Token:
    value = _exact(digits)
    if len(digits.partition(".")[2].rstrip("0")) > _PLACES:
        return number(_without_float_dust(value), typed, gap)
    token = number(value, typed, gap)
    # "2.50" keeps its cents, so that clean text passes through as it is.
    if token.form is Form.DECIMAL and digits == token.text + "0" and digits[-3] == ".":
        return token.reworded(digits)
    return token


def _without_float_dust(value: Fraction) -> Fraction:
    """What a pasted 0.6666666666666666 or 0.30000000000000004 stood for."""
    simple = value.limit_denominator(10_000)
    if abs(simple - value) < Fraction(1, 10**_PLACES) and simple:
        return simple
    return round(value, _PLACES) or value


def _digits(typed: str, gap: str, in_list: bool, notes: list[str]) -> list[Token]:
    """A run of digits, commas and points: one number in some country's style, or several."""
    if typed.isdecimal() and len(typed) < MAX_DIGITS:
        text = str(int(typed))
        return [Token(text, text, gap, Fraction(int(typed)), Form.INTEGER, typed)]
    if _PLAIN.fullmatch(typed):
        return [_decimal(typed, typed, gap)]
    if _COMMA_GROUPS.fullmatch(typed):
        return [_decimal(typed.replace(",", ""), typed, gap)]
    if _POINT_GROUPS.fullmatch(typed) or (_DECIMAL_COMMA.fullmatch(typed) and not in_list):
        token = _decimal(typed.replace(".", "").replace(",", "."), typed, gap)
        notes.append(f"I read {typed} as {token.text}.")
        return [token]
    # No space was typed after a full stop or the commas of a list.
    if typed.count(".") > 1 and "," not in typed:
        head, _, tail = typed.rpartition(".")
        if typed.count(".") > 2:
            return [word(typed, gap)]
        return [_decimal(head, head, gap), word(".", ""), _decimal(tail, tail, " ")]
    tokens: list[Token] = []
    for item in typed.split(","):
        tokens += [word(",", ""), *_digits(item, " " if tokens else gap, True, notes)]
    return tokens[1:]
