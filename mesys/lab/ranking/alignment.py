"""From a problem's equation, or its answer alone, to the moves that the network should make."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from mesys.lab import equations
from mesys.lab.example import TOLERANCE
from mesys.logic.arithmetic import Operator, calculate
from mesys.selection.network.encoding import Encoding
from mesys.selection.network.moves import FIRST_AMOUNT, KEEP, MAX_MOVES, Move, Program, make_move
from mesys.text.message import Form

_HALF_DAY = 720
_BASIC = (Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.DIVIDE)
_SYNTAX = {
    ast.Add: Operator.ADD,
    ast.Sub: Operator.SUBTRACT,
    ast.Mult: Operator.MULTIPLY,
    ast.Div: Operator.DIVIDE,
    ast.FloorDiv: Operator.DIVIDE_DOWN,
    ast.Mod: Operator.REMAINDER,
}
_FUNCTIONS = {
    "ceil": Operator.DIVIDE_UP,
    "floor": Operator.DIVIDE_DOWN,
    "gcd": Operator.GCD,
    "lcm": Operator.LCM,
}


@dataclass(frozen=True)
class Operation:
    operator: Operator
    left: "Tree"
    right: "Tree"


Tree = Operation | Fraction


def _tree(node: ast.expr) -> Tree:
    match node:
        case ast.Constant(value=int() | float() as number):
            return Fraction(str(number))
        case ast.UnaryOp(op=ast.USub(), operand=ast.Constant(value=int() | float() as number)):
            return -Fraction(str(number))
        case ast.BinOp(left, op, right) if type(op) in _SYNTAX:
            return Operation(_SYNTAX[type(op)], _tree(left), _tree(right))
        case ast.Call(ast.Name("ceil" | "floor" as name), [ast.BinOp(left, ast.Div(), right)]):
            return Operation(_FUNCTIONS[name], _tree(left), _tree(right))
        case ast.Call(ast.Name("gcd" | "lcm" as name), [first, *rest]):
            tree = _tree(first)
            for argument in rest:
                tree = Operation(_FUNCTIONS[name], tree, _tree(argument))
            return tree
    raise ValueError(f"unsupported in an equation: {ast.unparse(node)}")


def _value(tree: Tree) -> Fraction:
    if isinstance(tree, Fraction):
        return tree
    value = calculate(tree.operator, [_value(tree.left), _value(tree.right)])
    if value is None:
        raise ValueError("the equation has no value")
    return value


def align(encoding: Encoding, equation: str | None, answer: float) -> Program | None:
    """The moves of the equation; without one, the only shortest way to the answer."""
    if equation is None:
        return _from_answer(encoding, answer)
    try:
        aligner = _Aligner(encoding)
        program = aligner.program(_tree(equations.parse(equation)))
    except ValueError:
        return None
    reached = aligner.values[-1] if program[0].action.operator else aligner.values[program[0].later]
    return program if len(program) <= MAX_MOVES and abs(reached - answer) <= TOLERANCE else None


class _Aligner:
    def __init__(self, encoding: Encoding) -> None:
        self.values = list(encoding.values)
        self._forms = {
            slot: number.form if (number := next(amount.leaves()).quantity.number) else None
            for slot, amount in enumerate(encoding.amounts, FIRST_AMOUNT)
        }
        #: Fractions and percentages, which equations spell out as a division.
        self._shares = {
            self.values[slot]
            for slot, form in self._forms.items()
            if form in (Form.FRACTION, Form.PERCENT) and self.values[slot].denominator > 1
        }
        self._clocks = {self.values[slot] for slot, f in self._forms.items() if f is Form.CLOCK}
        self._moves: list[Move] = []
        self._used: set[int] = set()
        self._done: dict[Tree, int] = {}

    def program(self, tree: Tree) -> Program:
        tree = self._folded(tree, root=True)
        slot = self._place(tree)
        if not self._moves:
            if slot < FIRST_AMOUNT:
                raise ValueError("a bare constant answers nothing")
            return (Move(slot, slot, KEEP),)
        *early, last = self._moves
        return (*early, last._replace(action=last.action._replace(last=True)))

    def _folded(self, tree: Tree, root: bool = False) -> Tree:
        """The tree with each fraction, percentage and clock time of the text as one leaf."""
        if isinstance(tree, Fraction):
            return tree
        if not root and (leaf := self._as_leaf(tree)) is not None:
            return leaf
        left, right = self._folded(tree.left), self._folded(tree.right)
        scalings = []
        match Operation(tree.operator, left, right):
            case Operation(Operator.DIVIDE, Operation(Operator.MULTIPLY, a, b), Fraction() as d):
                scalings = [(a, b, d), (b, a, d), (left, Fraction(1), d)]
            case Operation(Operator.MULTIPLY, Operation(Operator.DIVIDE, a, Fraction() as d), n):
                scalings = [(a, n, d)]
            case Operation(Operator.DIVIDE, a, Fraction() as d) if d not in self._stated():
                scalings = [(a, Fraction(1), d)]
        for amount, top, bottom in scalings:
            if isinstance(top, Fraction) and bottom and top / bottom in self._shares:
                return Operation(Operator.MULTIPLY, amount, top / bottom)
        return Operation(tree.operator, left, right)

    def _stated(self) -> list[Fraction]:
        return [self.values[slot] for slot, form in self._forms.items() if form]

    def _as_leaf(self, tree: Operation) -> Fraction | None:
        value = _value(tree)
        match tree:
            case Operation(Operator.DIVIDE, Fraction(), Fraction()) if value in self._shares:
                return value
            case Operation(Operator.ADD, Fraction(), Operation(Operator.DIVIDE)):
                return value if value in self._shares else None
            case Operation(
                Operator.ADD, Operation(Operator.MULTIPLY, _, 60), Fraction()
            ) | Operation(Operator.MULTIPLY, Fraction(), 60):
                return next((at for at in self._clocks if (at - value) % _HALF_DAY == 0), None)
        return None

    def _place(self, tree: Tree) -> int:
        if isinstance(tree, Fraction):
            return self._leaf(tree)
        if tree not in self._done:
            move = make_move(tree.operator, self._place(tree.left), self._place(tree.right), False)
            result = move.result(self.values)
            if result is None or move.later < FIRST_AMOUNT:
                raise ValueError("not a move that the network can make")
            self._moves.append(move)
            self._done[tree] = len(self.values)
            self.values.append(result)
        return self._done[tree]

    def _leaf(self, value: Fraction) -> int:
        amounts = [slot for slot in self._forms if self.values[slot] == value]
        constants = [slot for slot in range(1, FIRST_AMOUNT) if self.values[slot] == value]
        slots = [slot for slot in amounts if slot not in self._used] or amounts or constants
        if not slots:
            raise ValueError(f"the story does not give {value}")
        self._used.add(slots[0])
        return slots[0]


def _from_answer(encoding: Encoding, answer: float) -> Program | None:
    stated = frozenset(range(FIRST_AMOUNT, len(encoding.values)))
    for length in (1, 2):
        # Reorderings of one sum use the same operands, and any of them will do.
        by_operands = {
            frozenset(slot for move in program for slot in move.operands): program
            for program, value in _programs(list(encoding.values), stated, length)
            if abs(value - answer) <= TOLERANCE
        }
        if by_operands:
            return by_operands.popitem()[1] if len(by_operands) == 1 else None
    return None


def _programs(
    values: list[Fraction], free: frozenset[int], length: int, carried: int | None = None
) -> Iterator[tuple[Program, Fraction]]:
    """Chains of basic operations, in which each move takes the result of the one before."""
    for first in sorted(free) if carried is None else [carried]:
        for second in sorted(free - {first}):
            for left, right in ((first, second), (second, first)):
                for operator in _BASIC:
                    move = make_move(operator, left, right, last=length == 1)
                    value = move.result(values)
                    if value is None or value < 0:
                        continue
                    if length == 1:
                        yield (move,), value
                        continue
                    rest = _programs(
                        [*values, value], free - {first, second}, length - 1, len(values)
                    )
                    yield from (((move, *program), final) for program, final in rest)
