"""Forward chaining over declarative rules, with a bound on its work and a proof for each fact."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from mesys.logic.arithmetic import Operator, calculate
from mesys.logic.terms import Atom, Term, Variable, parse_conjunction, parse_term
from mesys.logic.unify import Bindings, resolve, substitute, unify

#: Unifications that one run may try. A usual problem needs a few dozen.
WORK_LIMIT = 2000


@dataclass(frozen=True)
class Calculation:
    result: Term
    operator: Operator
    operands: tuple[Term, Term]


@dataclass(frozen=True)
class Rule:
    name: str
    conditions: tuple[Atom, ...]
    conclusions: tuple[Atom, ...]
    calculation: Calculation | None = None

    @classmethod
    def parse(cls, name: str, text: str) -> "Rule":
        """From `conditions -> conclusions`, which may end in `where ?c = ?a * ?b`."""
        implication, _, where = text.partition(" where ")
        conditions, conclusions = map(parse_conjunction, implication.split("->"))
        calculation = None
        known = {term for atom in conditions for term in (*atom.arguments, atom.value)}
        needed = [term for atom in conclusions for term in (*atom.arguments, atom.value)]
        if where:
            result, _, left, operator, right = where.split()
            operands = (parse_term(left), parse_term(right))
            calculation = Calculation(parse_term(result), Operator(operator), operands)
            known.add(calculation.result)
            needed += operands
        for term in needed:
            if isinstance(term, Variable) and term.name[0] == "?" and term not in known:
                raise ValueError(f"rule {name} does not bind {term}")
        return cls(name, conditions, conclusions, calculation)


@dataclass(frozen=True, eq=False)
class Fact:
    atom: Atom
    #: The rule that derived it, and the facts that met its conditions, in their order.
    rule: Rule | None = None
    premises: tuple["Fact", ...] = ()


class KnowledgeBase:
    """Ground facts, indexed by name and by first argument."""

    def __init__(self, atoms: Iterable[Atom]) -> None:
        self.facts: list[Fact] = []
        self._index: defaultdict[tuple[str, Term | None], list[Fact]] = defaultdict(list)
        self._fired: set[tuple[str, tuple[Fact, ...]]] = set()
        self._work = 0
        for atom in atoms:
            self._add(Fact(atom))

    def ask(self, conditions: Sequence[Atom]) -> list[tuple[Bindings, tuple[Fact, ...]]]:
        """Each way to meet all the conditions, with the facts that meet them."""
        return list(self._matches(conditions, {}, (), limit=None))

    def chain(self, rules: Sequence[Rule], limit: int = WORK_LIMIT) -> bool:
        """Derives facts until none is new. False if the limit stopped it first."""
        self._work = 0
        known = -1
        while known < len(self.facts):
            known = len(self.facts)
            for rule in rules:
                if all((atom.name, None) in self._index for atom in rule.conditions):
                    for bindings, premises in list(self._matches(rule.conditions, {}, (), limit)):
                        self._fire(rule, bindings, premises)
                if self._work >= limit:
                    return False
        return True

    def _add(self, fact: Fact) -> None:
        self.facts.append(fact)
        self._index[fact.atom.name, None].append(fact)
        self._index[fact.atom.name, fact.atom.arguments[0]].append(fact)

    def _like(self, atom: Atom, bindings: Bindings) -> Sequence[Fact]:
        first = resolve(atom.arguments[0], bindings)
        return self._index.get((atom.name, None if isinstance(first, Variable) else first), ())

    def _matches(
        self,
        conditions: Sequence[Atom],
        bindings: Bindings,
        met: tuple[Fact, ...],
        limit: int | None,
    ) -> Iterator[tuple[Bindings, tuple[Fact, ...]]]:
        if len(met) == len(conditions):
            yield bindings, met
            return
        condition = conditions[len(met)]
        for fact in self._like(condition, bindings):
            if limit is not None and self._work >= limit:
                return
            self._work += 1
            if (extended := unify(condition, fact.atom, bindings)) is not None:
                yield from self._matches(conditions, extended, (*met, fact), limit)

    def _fire(self, rule: Rule, bindings: Bindings, premises: tuple[Fact, ...]) -> None:
        if (rule.name, premises) in self._fired:
            return
        self._fired.add((rule.name, premises))
        bound = dict(bindings)
        if calculation := rule.calculation:
            operands = [resolve(operand, bound) for operand in calculation.operands]
            values = [operand for operand in operands if isinstance(operand, Fraction)]
            result = calculate(calculation.operator, values) if values == operands else None
            if result is None or not isinstance(calculation.result, Variable):
                return
            bound[calculation.result] = result
        for conclusion in rule.conclusions:
            for term in conclusion.arguments:
                if isinstance(term, Variable) and term not in bound:
                    bound[term] = self._new_identifier(term.name[1:], conclusion.name)
            atom = substitute(conclusion, bound)
            if all(fact.atom != atom for fact in self._like(atom, {})):
                self._add(Fact(atom, rule, premises))

    def _new_identifier(self, prefix: str, name: str) -> str:
        number = len(self._index.get((name, None), ())) + 1
        while (name, f"{prefix}{number}") in self._index:
            number += 1
        return f"{prefix}{number}"
