"""SymPy's expressions in critd's notation. SymPy itself is never imported.

str() would not do: it prints the constants E and I as if they were variables.
"""
from __future__ import annotations

from decimal import Decimal
from typing import Any

from .errors import ProblemError

# The first that holds of a symbol becomes a constraint.
SIGN_ASSUMPTIONS = {"positive": "> 0", "negative": "< 0", "nonnegative": ">= 0",
                    "nonpositive": "<= 0", "nonzero": "!= 0"}


def is_symbolic(value: object) -> bool:
    return hasattr(value, "free_symbols")


def rational_text(numerator: int, denominator: int) -> str:
    """By way of Decimal, since Python refuses to print an integer of over 4,300 digits."""
    return f"{Decimal(numerator)}" + (f"/{Decimal(denominator)}" if denominator != 1 else "")


def decimal_text(text: str) -> str:
    """Without an e, which is ambiguous beside a variable of that name."""
    return format(Decimal(text), "f")


class Printer:
    """Remembers the symbols that it has printed, by name."""

    def __init__(self) -> None:
        self.symbols: dict[str, Any] = {}

    def assumptions(self) -> list[str]:
        """What the symbols were declared to be, as constraints."""
        conditions = []
        for name, symbol in sorted(self.symbols.items()):
            signs = [f"{name} {condition}" for assumption, condition in SIGN_ASSUMPTIONS.items()
                     if getattr(symbol, f"is_{assumption}")]
            conditions += signs[:1] + [f"{name} integer"] * bool(symbol.is_integer)
        return conditions

    def text(self, expression: Any) -> str:
        kind = type(expression).__name__
        if getattr(expression, "is_Poly", False):
            return self.text(expression.as_expr())
        if getattr(expression, "is_symbol", False):
            self.symbols[str(expression)] = expression
            return str(expression)
        if getattr(expression, "is_Relational", False):
            relation = "=" if expression.rel_op == "==" else expression.rel_op
            return f"{self.text(expression.lhs)} {relation} {self.text(expression.rhs)}"
        if kind in ("BooleanTrue", "BooleanFalse"):
            return "0 = 0" if expression else "0 = 1"
        if kind == "And":
            return " and ".join(map(self.text, expression.args))
        return self._arithmetic(expression, kind)

    def _operand(self, expression: Any) -> str:
        text = self.text(expression)
        return text if text.isdigit() or getattr(expression, "is_symbol", False) else f"({text})"

    def _arithmetic(self, expression: Any, kind: str) -> str:
        if getattr(expression, "is_Rational", False):
            return rational_text(expression.p, expression.q)
        if kind == "Float":
            return decimal_text(repr(float(expression)) if expression._prec <= 53
                                else str(expression))
        if kind == "Add":
            return " + ".join(map(self.text, expression.args)).replace("+ -", "- ")
        if kind == "Mul":
            return "*".join(self.text(factor) if factor.is_Pow else self._operand(factor)
                            for factor in expression.args)
        if kind == "Pow":
            return f"{self._operand(expression.base)}^{self._operand(expression.exp)}"
        if kind == "Abs":
            return f"abs({self.text(expression.args[0])})"
        raise ProblemError("not_polynomial", "critd takes real numbers, sums, products, rational "
                           f"powers and Abs; it cannot take {expression}.")
