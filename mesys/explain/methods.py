"""How to do one calculation by hand, in the ways that primary schools teach."""

import math
from fractions import Fraction

from mesys.explain import english, numbers
from mesys.explain.wording import say
from mesys.logic.arithmetic import Operator, as_decimal
from mesys.logic.proof import Proof
from mesys.text.message import Form

#: The most numbers that are listed when counting aloud.
_COUNTABLE = 10
_DIVISIONS = (Operator.DIVIDE, Operator.DIVIDE_DOWN, Operator.DIVIDE_UP, Operator.REMAINDER)


def by_hand(step: Proof) -> str | None:
    values = [premise.value for premise in step.premises]
    forms = {leaf.quantity.number.form for leaf in step.leaves() if leaf.quantity.number}
    if len(values) < 2 or min(values) <= 0 or step.value < 0 or Form.CLOCK in forms:
        return None
    fractions = Form.FRACTION in forms or not all(map(as_decimal, values))
    if fractions and any(value.denominator > 1 for value in values):
        return _with_fractions(step.operator, values)
    if step.operator in (Operator.GCD, Operator.LCM):
        return _common(step.operator, [int(value) for value in values], int(step.value))
    if len(values) > 2:
        return _in_turn(step.operator, values)
    if step.operator in _DIVISIONS:
        return _dividing(values[0], values[1])
    if step.operator is Operator.MULTIPLY:
        return _multiplying(min(values), max(values))
    if step.operator is Operator.ADD:
        return _moving(max(values), min(values), 1)
    return _moving(values[0], values[1], -1)


def _places(value: Fraction) -> list[Fraction]:
    """345.6 is 300, 40, 5 and 0.6."""
    whole, part = divmod(value, 1)
    digits = reversed(list(enumerate(map(int, reversed(str(whole))))))
    return [Fraction(p) for p in (*(digit * 10**power for power, digit in digits), part) if p]


def _written(values: list[Fraction]) -> list[str]:
    return [numbers.exact(value) for value in values]


def _moving(start: Fraction, by: Fraction, direction: int) -> str:
    sign, way = ("+", "on") if direction > 0 else ("−", "back")
    parts = _places(by)
    if len(parts) == 1:
        unit = Fraction(10 ** (len(str(int(by))) - 1)) if by >= 1 else by
        counts = [start + direction * unit * n for n in range(1, int(by / unit) + 1)]
        return say(
            "method.count",
            way=way,
            start=numbers.exact(start),
            unit=numbers.exact(unit) if unit != 1 else None,
            counts=", ".join(_written(counts)),
        )
    moves = []
    for part in parts:
        before, moved, after = _written([start, part, start + direction * part])
        moves.append(f"{before} {sign} {moved} = {after}")
        start += direction * part
    return _split(by, parts, ", then ".join(moves))


def _split(value: Fraction, parts: list[Fraction], working: str) -> str:
    listed = english.listed(_written(parts))
    return say("method.split", value=numbers.exact(value), parts=listed, working=working)


def _multiplying(small: Fraction, large: Fraction) -> str | None:
    parts = _places(large)
    if len(parts) > 1 and (large > 12 or large.denominator > 1):
        times, products = numbers.exact(small), _written([small * part for part in parts])
        each = [f"{times} × {p} = {q}" for p, q in zip(_written(parts), products, strict=True)]
        total = f"{' + '.join(products)} = {numbers.exact(small * large)}"
        return _split(large, parts, say("method.gather", each=english.listed(each), total=total))
    if small.denominator == 1 and 1 < small <= _COUNTABLE:
        return _skip_counting("multiply", large, int(small))
    return None


def _skip_counting(kind: str, size: Fraction, times: int) -> str:
    counts = ", ".join(_written([size * n for n in range(1, times + 1)]))
    return say(f"method.{kind}", size=numbers.exact(size), counts=counts, times=times)


def _dividing(total: Fraction, size: Fraction) -> str | None:
    times = int(total // size)
    if times < 2:
        return None
    if times <= _COUNTABLE:
        text = _skip_counting("divide", size, times)
    else:
        chunks = _places(Fraction(times))
        each = [" ".join((n, "×", numbers.exact(size), "=", p)) for n, p in _chunks(chunks, size)]
        text = say(
            "method.chunks", size=numbers.exact(size), each=english.listed(each), times=times
        )
    left = total - times * size
    return f"{text} {say('method.left', left=numbers.exact(left))}" if left else text


def _chunks(counts: list[Fraction], size: Fraction) -> list[tuple[str, str]]:
    return [(numbers.exact(count), numbers.exact(count * size)) for count in counts]


def _in_turn(operator: Operator | None, values: list[Fraction]) -> str:
    adding = operator is Operator.ADD
    running, moves = values[0], []
    for value in values[1:]:
        result = running + value if adding else running * value
        before, by, after = _written([running, value, result])
        moves.append(f"{before} {'+' if adding else '×'} {by} = {after}")
        running = result
    return say("method.in_turn", working=", then ".join(moves))


def _with_fractions(operator: Operator | None, values: list[Fraction]) -> str | None:
    if operator in (Operator.ADD, Operator.SUBTRACT):
        bottom = math.lcm(*(value.denominator for value in values))
        tops = [int(value * bottom) for value in values]
        adding = operator is Operator.ADD
        working = (" + " if adding else " − ").join(f"{top}/{bottom}" for top in tops)
        top = sum(tops) if adding else tops[0] - tops[1]
        return say("method.same_bottom", bottom=bottom, working=f"{working} = {top}/{bottom}")
    if len(values) > 2:
        return None
    if operator is Operator.DIVIDE:
        return say("method.flip", first=values[0], second=values[1], flipped=1 / values[1])
    if operator is not Operator.MULTIPLY:
        return None
    whole, fraction = sorted(values, key=lambda value: value.denominator)
    if whole.denominator > 1 or whole % fraction.denominator:
        top, bottom = whole.numerator * fraction.numerator, whole.denominator * fraction.denominator
        return say("method.across", first=whole, second=fraction, top=top, bottom=bottom)
    share = whole / fraction.denominator
    blanks = {"whole": whole, "bottom": fraction.denominator, "share": share}
    top = fraction.numerator
    return say("method.share", **blanks, top=top if top > 1 else None, result=share * top)


def _common(operator: Operator, values: list[int], result: int) -> str | None:
    if operator is Operator.LCM:
        if result // min(values) > 2 * _COUNTABLE:
            return None
        lists = {value: range(value, result + 1, value) for value in values}
        lines = [
            say("method.multiples", n=n, all=", ".join(map(str, of))) for n, of in lists.items()
        ]
        return " ".join([*lines, say("method.first_shared", result=result)])
    if max(values) > 200:
        return None
    factors = {n: [str(f) for f in range(1, n + 1) if n % f == 0] for n in values}
    lines = [say("method.factors", n=n, all=", ".join(of)) for n, of in factors.items()]
    return " ".join([*lines, say("method.biggest_shared", result=result)])
