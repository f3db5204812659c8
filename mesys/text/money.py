"""Money in any currency to "$5", "50 cents" and "dollars", with the user's own sign kept apart."""

from fractions import Fraction

from mesys.result import Reason
from mesys.text import lists
from mesys.text.limits import Refused
from mesys.text.message import Form
from mesys.text.tokens import Token, as_typed, at, number, word

_DATA = lists.load("money")
_SIGNS: dict[str, str] = _DATA["signs"]
_LETTERS: dict[str, str] = _DATA["letters"]
_MAJOR: dict[str, str] = _DATA["major"]
_MINOR: dict[str, str] = _DATA["minor"]
_MINOR_SIGNS: dict[str, str] = _DATA["minor_signs"]
_PAYING = lists.word_set("money", "paying")
_WEIGHING = lists.word_set("money", "weighing")
_POUNDS = ("pound", "pounds")
_SINGULAR = frozenset({"dollar", "euro", "rupee", "peso", "shilling", "pound", "cent"})
_SCALES: dict[str, int] = _DATA["scales"]
_AFTER_PRICE = lists.word_set("money", "after_price")
_PRICED_THINGS = ("coin", "piece", "stamp")
_SAME_CURRENCY = {"Rs ": "₹"}

MONEY_WORDS = frozenset({*_SIGNS, *_LETTERS, *_MAJOR, *_MINOR, *_MINOR_SIGNS, *_POUNDS})


def read_money(tokens: list[Token], notes: list[str]) -> tuple[list[Token], str | None]:
    """The tokens with money in dollars and cents, and the sign of the user's currency."""
    if not any(token.word in MONEY_WORDS for token in tokens):
        return tokens, None
    tokens = _with_point_as_thousands(tokens, notes)
    pounds_are_money = _pounds_are_money(tokens, notes)
    is_weather = any(token.word in ("temperature", "degrees") for token in tokens)
    signs: list[str] = []
    names: list[str] = []
    result: list[Token] = []
    index = 0
    while index < len(tokens):
        token, before = tokens[index], at(result, len(result) - 1)
        name, end = token.word, index + 1
        if name not in MONEY_WORDS:
            result.append(token)
        elif (amount := _amount_after(tokens, index)) is not None:
            signs.append(_SIGNS.get(name) or _LETTERS[name])
            typed = as_typed(tokens[index : amount + 1])
            result += [word("$", token.gap or " " * before.word.isalnum())]
            result.append(tokens[amount]._replace(gap="", typed=typed))
            end = amount + 1
            if at(tokens, end).word in _SCALES and not tokens[end].gap:
                scaled = (result[-1].value or 0) * Fraction(_SCALES[tokens[end].word])
                result[-1] = number(scaled, typed + tokens[end].text, "")
                end += 1
            if at(tokens, end).word == "/" and at(tokens, end + 1).word in ("-", "="):
                end += 2
            elif at(tokens, end).word in _MAJOR:
                end += 1
        elif name in _SIGNS and _is_amount(before) and at(result, len(result) - 2).word != "$":
            signs.append(_SIGNS[name])
            typed = before.typed + token.gap + token.text
            result[-1:] = [word("$", before.gap), before._replace(gap="", typed=typed)]
        elif name in _SIGNS and (not name.isalpha() or before.word in ("in", "many")):
            signs.append(_SIGNS[name])
            result.append(word("dollars"))
        elif _is_major(token, before, pounds_are_money) and not _is_weight(tokens, index):
            names.append(_MAJOR.get(name, "£"))
            result.append(word("dollar" if name in _SINGULAR else "dollars", _gap(token, before)))
            if _is_bare_minor(tokens, end):
                result += [tokens[end], word("cents")]
                end += 1
                if not _join_major_and_minor(result):
                    result.pop()
        elif name in _MINOR or (name in _MINOR_SIGNS and _is_minor_sign(tokens, index, is_weather)):
            names.append(_MINOR.get(name) or _MINOR_SIGNS.get(name, ""))
            if name in _MINOR_SIGNS:
                result[-1] = before._replace(typed=before.typed + token.text)
            is_one = name in _SINGULAR or at(tokens, end).word.rstrip("s") in _PRICED_THINGS
            result.append(word("cent" if is_one else "cents", _gap(token, before)))
            _join_major_and_minor(result)
        else:
            result.append(token)
        index = end
    return result, _one_currency(signs + names)


def _gap(token: Token, before: Token) -> str:
    return token.gap or " " * (before.value is not None)


def _is_amount(token: Token) -> bool:
    return token.value is not None and token.form in (Form.INTEGER, Form.DECIMAL, Form.FRACTION)


def _amount_after(tokens: list[Token], sign: int) -> int | None:
    name = tokens[sign].word
    index = sign + 1 + (name in ("rs", "ksh") and at(tokens, sign + 1).word == ".")
    amount = at(tokens, index)
    if not _is_amount(amount):
        return None
    if name in _LETTERS:
        return index if not amount.gap and tokens[sign].gap and len(amount.text) > 1 else None
    follows_its_amount = not tokens[sign].gap and _is_amount(at(tokens, sign - 1)) and amount.gap
    return index if name in _SIGNS and not follows_its_amount else None


def _is_major(token: Token, before: Token, pounds_are_money: bool) -> bool:
    if token.word in _POUNDS:
        return pounds_are_money
    # Rand and Yen are also names.
    if token.word in ("rand", "yen"):
        return _is_amount(before) or before.word in ("many", "in")
    return token.word in _MAJOR


def _is_weight(tokens: list[Token], index: int) -> bool:
    return tokens[index].word in _POUNDS and at(tokens, index + 1).word == "of"


def _is_minor_sign(tokens: list[Token], index: int, is_weather: bool) -> bool:
    token = tokens[index]
    if not _is_amount(at(tokens, index - 1)):
        return False
    if token.word == "¢":
        return True
    labelled = at(tokens, index - 2).word in ("class", "room", "year", "grade", "seat", "flat")
    weather = token.word == "c" and is_weather
    return not labelled and not weather and (not token.gap or token.text == "p")


def _pounds_are_money(tokens: list[Token], notes: list[str]) -> bool:
    words = {token.word for token in tokens}
    if words.isdisjoint(_POUNDS) or not words.isdisjoint(_WEIGHING):
        return False
    if any(t.word in _POUNDS and _is_weight(tokens, index) for index, t in enumerate(tokens)):
        return False
    if not words.isdisjoint(("£", "pence", "p", "quid")):
        return True
    if not words.isdisjoint({*_SIGNS, *_MAJOR, *_MINOR}) or words.isdisjoint(_PAYING):
        return False
    notes.append("I read pounds as money, not as weight.")
    return True


def _is_bare_minor(tokens: list[Token], index: int) -> bool:
    """The "fifty" of "two pounds fifty"."""
    token, after = at(tokens, index), at(tokens, index + 1)
    is_cents = token.text.isdecimal() and len(token.text) == 2 and token.gap == " "
    return is_cents and (not after.word or after.word in _AFTER_PRICE)


def _join_major_and_minor(result: list[Token]) -> bool:
    """Make "3 dollars and 20 cents" or "$3 and 20 cents", at the end of the list, "$3.20"."""
    cents = at(result, len(result) - 2)
    last = len(result) - 3 - (at(result, len(result) - 3).word == "and")
    first = at(result, last - 1)
    if at(result, last).word in ("dollar", "dollars"):
        whole = first
    elif first.word == "$":
        whole = result[last]
    else:
        return False
    if not (whole.text.isdecimal() and cents.text.isdecimal() and int(cents.text) < 100):
        return False
    text = f"{whole.text}.{int(cents.text):02}"
    typed = as_typed(result[last - (whole is first) :])
    result[last - 1 :] = [word("$", first.gap), number(Fraction(text), typed, "").reworded(text)]
    return True


def _with_point_as_thousands(tokens: list[Token], notes: list[str]) -> list[Token]:
    """No price in euros has three decimals, and much of Europe writes a thousand as 1.000."""
    result = list(tokens)
    for index, token in enumerate(tokens):
        whole, _, part = token.typed.partition(".")
        beside = {at(tokens, index - 1).word, at(tokens, index + 1).word}
        grouped = len(part) == 3 and (whole + part).isdecimal() and whole.strip("0")
        if grouped and not beside.isdisjoint(("€", "euros", "eur")):
            result[index] = number(Fraction(whole + part), token.typed, token.gap)
            notes.append(f"I read {token.typed} as {result[index].text}.")
    return result


def _one_currency(signs: list[str]) -> str | None:
    named = [sign for sign in signs if sign]
    distinct = dict.fromkeys(_SAME_CURRENCY.get(sign, sign).strip() for sign in named)
    # Written all as dollars, two currencies would be added as if they were one.
    if len(distinct) > 1:
        raise Refused(Reason.UNSUPPORTED, "mixed_currencies", " and ".join(distinct))
    return named[0] if named else "$" if signs else None
