"""First-order atoms in the paper's notation: `verb(q1,buy)`, `quan(?q,#,rose)=?n`."""

from fractions import Fraction
from typing import NamedTuple

from mesys.logic.arithmetic import as_decimal


class Variable(NamedTuple):
    """`?x` is bound by unification. `$x` stands for a new identifier in a rule's conclusion."""

    name: str

    def __str__(self) -> str:
        return self.name


Constant = str | Fraction
Term = Constant | Variable


class Atom(NamedTuple):
    """A predicate or, with a value, an equation on a function."""

    name: str
    arguments: tuple[Term, ...]
    value: Term | None = None

    def __str__(self) -> str:
        call = f"{self.name}({','.join(map(write_term, self.arguments))})"
        return call if self.value is None else f"{call}={write_term(self.value)}"


def write_term(term: Term) -> str:
    if isinstance(term, str):
        return term
    return (as_decimal(term) if isinstance(term, Fraction) else None) or str(term)


def parse_term(text: str) -> Term:
    text = text.strip()
    if not text:
        raise ValueError("a term is empty")
    if text[0] in "?$":
        return Variable(text)
    return Fraction(text) if text[0].isdigit() else text


def parse_atom(text: str) -> Atom:
    name, opened, rest = text.partition("(")
    arguments, closed, value = rest.partition(")")
    value = value.strip()
    if not (name.strip() and opened and closed) or value[:1] not in ("", "="):
        raise ValueError(f"not an atom: {text!r}")
    terms = tuple(map(parse_term, arguments.split(",")))
    return Atom(name.strip(), terms, parse_term(value[1:]) if value else None)


def parse_conjunction(text: str) -> tuple[Atom, ...]:
    return tuple(map(parse_atom, text.split("&")))
