"""Numbers as a person writes them."""

from fractions import Fraction

from mesys.logic.arithmetic import as_decimal

#: A fraction with a larger denominator than this is easier to read rounded.
_FRIENDLY_DENOMINATOR = 12
_MINUTES_A_DAY = 24 * 60


def exact(value: Fraction, *, fractions: bool = False, commas: bool = False) -> str:
    """A decimal if it ends, unless fractions are preferred; else a mixed number."""
    if value.numerator < 0:
        return "−" + exact(-value, fractions=fractions, commas=commas)
    whole, rest = divmod(value.numerator, value.denominator)
    digits = f"{whole:,}" if commas or whole >= 10_000 else str(whole)
    if not rest:
        return digits
    part = Fraction(rest, value.denominator)
    decimal = None if fractions else as_decimal(part)
    if decimal:
        return digits + decimal[1:]
    return f"{digits} {part}" if whole else str(part)


def is_awkward(value: Fraction) -> bool:
    return value.denominator > _FRIENDLY_DENOMINATOR and as_decimal(value) is None


def rounded(value: Fraction) -> Fraction:
    """To two places, or to as many more as it takes to show two digits of a small value."""
    places = 2
    while 0 < abs(value) * 10**places < 10 and places < 9:
        places += 1
    return round(value, places)


def money(value: Fraction, sign: str, *, commas: bool = False) -> str:
    digits = exact(value, commas=commas)
    if len(digits.partition(".")[2]) == 1:
        digits += "0"
    return f"−{sign}{digits[1:]}" if digits.startswith("−") else sign + digits


def clock(minutes: Fraction, *, twelve_hours: bool) -> str:
    hour, minute = divmod(round(minutes) % _MINUTES_A_DAY, 60)
    return f"{(hour - 1) % 12 + 1 if twelve_hours else hour}:{minute:02}"
