"""The six solution types of section 2.1."""

from enum import StrEnum

from mesys.logic.arithmetic import Operator


class SolutionType(StrEnum):
    ADDITION = "Addition"
    SUBTRACTION = "Subtraction"
    MULTIPLICATION = "Multiplication"
    DIVISION = "Division"
    SUM = "Sum"
    #: The final state of a time-variant quantity.
    TVQ_F = "TVQ-F"


#: The types whose two operands a model selects. The other two find their own by inference.
OPERATORS = {
    SolutionType.ADDITION: Operator.ADD,
    SolutionType.SUBTRACTION: Operator.SUBTRACT,
    SolutionType.MULTIPLICATION: Operator.MULTIPLY,
    SolutionType.DIVISION: Operator.DIVIDE,
}
