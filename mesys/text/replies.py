"""Short replies in a conversation. This module loads no model."""

from fractions import Fraction

from mesys.text import characters
from mesys.text.limits import MAX_CHARACTERS, Refused
from mesys.text.message import Form
from mesys.text.money import read_money
from mesys.text.numerals import read_numbers
from mesys.text.scanning import scan_words
from mesys.text.tokens import Token, at


def words(text: str) -> list[str]:
    """Lower-case words and numbers, without marks, and with chat spellings mended.

    Numbers stay as they were typed: "Why didnt u use $1,200?" ends in "use", "1,200".
    """
    try:
        tokens = _scanned(text)
    except Refused:
        return []
    spoken = (
        token.typed or token.word
        for token in tokens
        if token.value is not None or token.word[0].isalnum()
    )
    return ["you" if word == "u" else word.removesuffix(".") for word in spoken]


def parse_number(text: str) -> Fraction | None:
    """The one number in a reply, or None if there is none or more than one.

    The unit is the reply's own: "50p" is 50, "25%" is 25, and "3 dollars and 20 cents" is 3.2.
    """
    try:
        tokens, _ = read_money(read_numbers(_scanned(text), []), [])
    except Refused:
        return None
    values: list[Fraction] = []
    for index, token in enumerate(tokens):
        if token.form is Form.GROUP and token.value and at(tokens, index - 1).value is not None:
            values[-1:] = [value * token.value for value in values[-1:]]
        elif token.value is not None and token.form not in (Form.CLOCK, Form.ORDINAL):
            values.append(token.value)
    return values[0] if len(values) == 1 else None


def _scanned(text: str) -> list[Token]:
    return scan_words(characters.clean(text), []) if len(text) <= MAX_CHARACTERS else []
