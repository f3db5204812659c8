"""Times of day, and the ratios that look like them."""

from fractions import Fraction

from mesys.text.message import Form
from mesys.text.tokens import Token, as_typed, at, number, word

_HALVES = {"am": 0, "a.m": 0, "a.m.": 0, "pm": 12, "p.m": 12, "p.m.": 12}
_NAMED = {"noon": 12, "midday": 12, "midnight": 24}
_CUES = frozenset({*_HALVES, "o'clock", "oclock", "past", ":"})


def read_clocks(tokens: list[Token]) -> list[Token]:
    if not any(token.word in _CUES or token.form is Form.CLOCK for token in tokens):
        return tokens
    about_ratio = any(token.word in ("ratio", "ratios", "scale") for token in tokens)
    result: list[Token] = []
    index = 0
    while index < len(tokens):
        token, end = tokens[index], index + 1
        if token.word == ":" and _is_ratio(tokens, index, about_ratio):
            result += [word("to"), tokens[end]._replace(gap=" ")]
            end += 1
        elif token.form is Form.CLOCK and about_ratio and at(tokens, end).word not in _HALVES:
            first, second = token.typed.split(":")
            result += [number(Fraction(first), first, token.gap), word("to")]
            result.append(number(Fraction(second), second))
        elif found := _time(tokens, index):
            result += found[0]
            end = found[1]
        else:
            result.append(token)
        index = end
    if any(token.form is Form.CLOCK for token in result):
        return [_named_time(token) for token in result]
    return result


def _is_ratio(tokens: list[Token], colon: int, about_ratio: bool) -> bool:
    before, after = at(tokens, colon - 1), at(tokens, colon + 1)
    if before.value is None or after.value is None:
        return False
    return about_ratio or tokens[colon].gap == after.gap


def _named_time(token: Token) -> Token:
    if token.word not in _NAMED:
        return token
    return token._replace(
        value=Fraction(60 * _NAMED[token.word]), form=Form.CLOCK, typed=token.text
    )


def _hour(token: Token) -> int | None:
    return int(token.text) if token.text.isdecimal() and 1 <= int(token.text) <= 12 else None


def _minutes(tokens: list[Token], start: int) -> tuple[int, int] | None:
    """Minutes on the clock face, and where the words for them end."""
    token, following = tokens[start], at(tokens, start + 1).word
    if token.form is Form.CLOCK and token.value is not None:
        return int(token.value), start + 1
    if token.word in ("half", "quarter", "1/4") and following in ("past", "to"):
        hour = _hour(at(tokens, start + 2))
        offset = 30 if token.word == "half" else 15 if following == "past" else -15
        if hour and (following == "past" or token.word != "half"):
            return (60 * hour + offset) % (12 * 60) or 12 * 60, start + 3
    if (hour := _hour(token)) and following in ("o'clock", "oclock"):
        return 60 * hour, start + 2
    if following in _HALVES and token.value is not None and at(tokens, start + 2).word != "i":
        hours, _, minutes = token.typed.partition(".")
        if hour and not minutes.strip("0"):
            return 60 * hour, start + 1
        if hours.isdecimal() and len(minutes) == 2 and minutes.isdecimal() and int(minutes) < 60:
            return (60 * int(hours) + int(minutes), start + 1) if int(hours) <= 12 else None
    return None


def _opens(tokens: list[Token], time: int) -> bool:
    """ "At 3 p.m. Sam left" is one sentence."""
    return at(tokens, time - 1).word in ("at", "by") and at(tokens, time - 2).text in ".?!"


def _time(tokens: list[Token], start: int) -> tuple[list[Token], int] | None:
    found = _minutes(tokens, start)
    if not found:
        return None
    minutes, end = found
    text = f"{minutes // 60}:{minutes % 60:02}"
    half = at(tokens, end)
    suffix = []
    if half.word in _HALVES:
        if minutes < 13 * 60:
            minutes = minutes % (12 * 60) + 60 * _HALVES[half.word]
        suffix = [word("pm" if _HALVES[half.word] else "am")]
        end += 1
        following = at(tokens, end)
        if (
            half.word.endswith(".")
            and (not following.text or following.text.istitle())
            and not _opens(tokens, start)
        ):
            suffix.append(word(".", ""))
    typed = as_typed(tokens[start:end])
    clock = Token(text, text, tokens[start].gap, Fraction(minutes), Form.CLOCK, typed)
    return [clock, *suffix], end
