"""Solves linear equations by steps of arithmetic: undoing operations, and counting equal shares."""

from collections.abc import Sequence
from typing import NamedTuple

from mesys.logic.arithmetic import Operator
from mesys.rules.topics import formulas
from mesys.rules.topics.working import RESULT, Amount, known

Equation = tuple[Amount, Amount]

_MOST_EQUATIONS = 5
_ONE_SHARE = known(1, "share")


def solve(equations: Sequence[Equation], sought: Sequence[Amount]) -> list[Amount] | None:
    """The working for each amount sought; None if the equations leave one open, or disagree."""
    pending, found = list(equations), list(sought)
    if len(pending) > _MOST_EQUATIONS:
        return None
    while pending:
        equation = min(pending, key=_difficulty)
        pending.remove(equation)
        if not _unknowns(*equation):
            if equation[0].value != equation[1].value:
                return None
            continue
        if (solved := _solve_one(equation)) is None:
            return None
        done = {solved[0]: solved[1]}
        pending = [(_replace(left, done), _replace(right, done)) for left, right in pending]
        found = [_replace(amount, done) for amount in found]
    return found if all(amount.value is not None for amount in found) else None


def solve_for(equations: Sequence[Equation], sought: Amount) -> Amount | None:
    found = solve(equations, [sought])
    return found[0] if found else None


def _unknowns(*amounts: Amount) -> list[Amount]:
    """Each unknown, as often as it occurs."""
    open_ = (amount for amount in amounts if amount.value is None)
    return [leaf for amount in open_ for leaf in amount.leaves() if leaf.value is None]


def _difficulty(equation: Equation) -> tuple[bool, bool]:
    defines = any(side.value is None and not side.terms for side in equation)
    return len(set(_unknowns(*equation))) > 1, not defines


def _solve_one(equation: Equation) -> tuple[Amount, Amount] | None:
    unknowns = _unknowns(*equation)
    for unknown in sorted(unknowns, key=lambda unknown: unknown not in equation):
        if unknowns.count(unknown) == 1:
            side, target = equation if unknown in _unknowns(equation[0]) else equation[::-1]
            return unknown, _undo(side, target, unknown)[1]
    if len(set(unknowns)) != 1:
        return None
    side, target = sorted(equation, key=lambda amount: amount.value is not None)
    share = _one_share(
        *(_undo(side, target, unknowns[0]) if target.value is not None else equation)
    )
    return (unknowns[0], share) if share else None


def _undo(side: Amount, target: Amount, unknown: Amount) -> Equation:
    """Undoes the outermost operation for as long as the unknown is in only one of its terms."""
    while formula := side.formula:
        index, *others = (i for i, term in enumerate(side.terms) if unknown in _unknowns(term))
        if others:
            break
        other = formula.over([term for i, term in enumerate(side.terms) if i != index])
        if side.place == RESULT:
            target = formula.solved(min(index, 1), (target, other))
        elif index == 0:
            target = formula.of(*((target, other) if side.place == 0 else (other, target)))
        else:
            target = formula.solved(1 - side.place, (other, target))
        side = side.terms[index]
    return side, target


def _replace(amount: Amount, done: dict[Amount, Amount]) -> Amount:
    if amount not in done and amount.value is None and amount.formula:
        terms = [_replace(term, done) for term in amount.terms]
        done[amount] = amount.formula.solved(amount.place, terms)
    return done.get(amount, amount)


class _Piece(NamedTuple):
    """A term of a sum: a number of shares of the unknown, or a plain amount."""

    amount: Amount
    is_shares: bool
    sign: int


def _pieces(amount: Amount, sign: int) -> list[_Piece] | None:
    """The amount as a sum, or None if it is not linear in the unknown."""
    if amount.value is not None:
        return [_Piece(amount, False, sign)]
    if amount.formula is None:
        return [_Piece(_ONE_SHARE, True, sign)]
    if amount.operator in (Operator.ADD, Operator.SUBTRACT):
        later = -sign if amount.operator is Operator.SUBTRACT else sign
        sums = [_pieces(term, later if i else sign) for i, term in enumerate(amount.terms)]
        return None if None in sums else [piece for pieces in sums for piece in pieces or ()]
    inner, scale = amount.terms
    if scale.value is None and amount.operator is Operator.MULTIPLY:
        inner, scale = scale, inner
    if not scale.value or (pieces := _pieces(inner, sign)) is None:
        return None

    def scaled(part: Amount) -> Amount:
        if amount.operator is Operator.DIVIDE:
            return formulas.DIVIDED.first(part, scale)
        return scale if part is _ONE_SHARE else formulas.TIMES.of(scale, part)

    return [piece._replace(amount=scaled(piece.amount)) for piece in pieces]


def _one_share(left: Amount, right: Amount) -> Amount | None:
    """Evens out the plain amounts, so that a known number of equal shares makes a known total."""
    ours, theirs = _pieces(left, 1), _pieces(right, -1)
    if ours is None or theirs is None:
        return None
    pieces = theirs + ours
    net = sum(piece.sign * (piece.amount.value or 0) for piece in pieces if piece.is_shares)
    if not net:
        return None
    sign = 1 if net > 0 else -1

    def those(is_shares: bool, sign: int) -> list[Amount]:
        return [p.amount for p in pieces if p.is_shares == is_shares and p.sign == sign]

    count = _count(those(True, sign))
    if fewer := those(True, -sign):
        count = formulas.SHARE_GAP.second(count, _count(fewer))
    totals = sorted(those(False, -sign), key=lambda amount: -(amount.value or 0))
    if not totals:
        return None
    total = totals[0]
    if totals[1:]:
        total = formulas.MAKE_UP.of(total, formulas.PART_WHOLE.over(totals[1:]))
    if extras := those(False, sign):
        total = formulas.EVEN_OUT.first(total, formulas.PART_WHOLE.over(extras))
    return total if count.value == 1 and not count.terms else formulas.SHARES.second(total, count)


def _count(shares: list[Amount]) -> Amount:
    singles = shares.count(_ONE_SHARE)
    several = [amount for amount in shares if amount is not _ONE_SHARE]
    return formulas.SHARE_SUM.over(several + [known(singles, "share")] * bool(singles))
