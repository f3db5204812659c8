"""Signs and short forms to the words that are said for them: "km/h", "cm²", "&"."""

from mesys.text import lists
from mesys.text.message import Form
from mesys.text.tokens import Token, at, word

_DATA = lists.load("symbols")
_SAID: dict[str, str] = _DATA["speeds"] | _DATA["signs"]
_PER: dict[str, str] = _DATA["per"]
_LABELLED = lists.word_set("symbols", "labelled")
_UNITS = lists.word_set("numbers", "units")
_POWERS = {"2": "square", "3": "cubic"}
_LENGTHS = frozenset({"mm", "cm", "m", "km", "in", "ft", "yd"})
_CUES = frozenset({*_SAID, *_LENGTHS, "/", "^", "°", "x", "×", "*", "n", "h", "min", "sq"})


def join_labels(tokens: list[Token]) -> list[Token]:
    """Make one word of a name that holds digits, "3A" or "B12", since it is no amount."""
    result: list[Token] = []
    for token in tokens:
        if not token.gap and result and _is_label(at(result, len(result) - 2), result[-1], token):
            before = result[-1]
            text = (before.typed or before.text) + (token.typed or token.text)
            result[-1] = word(text.upper(), before.gap)
        else:
            result.append(token)
    return result


def _is_label(before: Token, first: Token, second: Token) -> bool:
    if first.text.isdecimal() and len(second.text) == 1 and second.text.isalpha():
        named = before.word in _LABELLED - {"and"} and len(first.text) < 3
        return second.word not in _UNITS or named
    is_letter = len(first.text) == 1 and first.text.isalpha() and first.word != "x"
    return is_letter and second.text.isdecimal() and before.value is None


def spell_out(tokens: list[Token]) -> list[Token]:
    result: list[Token] = []
    index = 0
    while index < len(tokens):
        said, length = _said(tokens, index) if tokens[index].word in _CUES else (None, 1)
        if said is None:
            result.append(tokens[index])
            if not tokens[index].gap and _is_bare_minutes(tokens, index):
                result.append(word("minutes"))
        else:
            result += [word(part) for part in said.split()]
            if said.endswith(("per", "by")) and index + length < len(tokens):
                result.append(tokens[index + length]._replace(gap=" "))
                length += 1
        index += length
    return result


def _said(tokens: list[Token], index: int) -> tuple[str | None, int]:
    """The words for what starts here, and how many tokens they replace."""
    name = tokens[index].word
    before, after = at(tokens, index - 1), at(tokens, index + 1)
    if name in _SAID:
        return _SAID[name], 1
    if name in _LENGTHS and not after.gap:
        power = at(tokens, index + 2) if after.word == "^" else after
        if power.text in _POWERS and (name != "in" or after.word == "^"):
            return f"{_POWERS[power.text]} {name}", 3 if after.word == "^" else 2
    if name == "/" and after.word.isalpha() and (after.word in _PER or _has_amount(tokens, index)):
        return f"per {_PER.get(after.word, after.text)}", 2
    if name == "°":
        return "degrees", 1 + (after.word in ("c", "f"))
    if name in ("x", "×") and after.value is not None and before.word in _LENGTHS:
        return "by", 1
    if name == "x" and before.value is not None and after.word in ("as", "more", "the"):
        return "times", 1
    if name == "n" and before.word.isalpha() and _is_and(tokens, index):
        return "and", 1
    if name == "h" and before.value is not None:
        return "hour" if before.value == 1 else "hours", 1
    if name == "min" and before.value is not None:
        return "minute" if before.value == 1 else "minutes", 1
    if name == "sq":
        return "square", 1
    if name == "*" and (before.value is None or after.value is None):
        return "", 1
    return None, 1


def _is_bare_minutes(tokens: list[Token], index: int) -> bool:
    """The "30" of "2h30"."""
    token, after = tokens[index], at(tokens, index + 1)
    after_hours = at(tokens, index - 1).word == "h" and token.text.isdecimal()
    return after_hours and not after.word.startswith("min") and after.word != "m"


def _has_amount(tokens: list[Token], stroke: int) -> bool:
    return any(
        token.value is not None and token.form is not Form.ORDINAL
        for token in tokens[max(stroke - 2, 0) : stroke]
    )


def _is_and(tokens: list[Token], index: int) -> bool:
    """The "n" of "5 pens n 3 pencils", but not the unknown of "find n"."""
    counted = at(tokens, index - 2).value is not None
    return counted and tokens[index].text == "n" and at(tokens, index + 1).word.isalnum()
