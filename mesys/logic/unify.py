"""Unification of atoms. Terms are flat, so no occurs check is needed."""

from collections.abc import Mapping

from mesys.logic.terms import Atom, Term, Variable

Bindings = Mapping[Variable, Term]


def resolve(term: Term, bindings: Bindings) -> Term:
    while isinstance(term, Variable) and term in bindings:
        term = bindings[term]
    return term


def unify(left: Atom, right: Atom, bindings: Bindings) -> Bindings | None:
    """The bindings, extended to make both atoms the same. A value left out matches any."""
    if left.name != right.name or len(left.arguments) != len(right.arguments):
        return None
    pairs = list(zip(left.arguments, right.arguments, strict=True))
    if left.value is not None and right.value is not None:
        pairs.append((left.value, right.value))
    extended = dict(bindings)
    for one, other in pairs:
        one, other = resolve(one, extended), resolve(other, extended)
        if one == other:
            continue
        if isinstance(one, Variable):
            extended[one] = other
        elif isinstance(other, Variable):
            extended[other] = one
        else:
            return None
    return extended


def substitute(atom: Atom, bindings: Bindings) -> Atom:
    arguments = tuple(resolve(term, bindings) for term in atom.arguments)
    return Atom(atom.name, arguments, None if atom.value is None else resolve(atom.value, bindings))
