"""Proved optima and critical points of polynomials, from the critd program or its server.

>>> import critd
>>> critd.minimize("x*y", ["x^2 + y^2 <= 1"]).value
Fraction(-1, 2)
"""
from .calls import maximize, minimize, predict, solve, sweep
from .errors import CritdError, ProblemError
from .reals import Irrational, Number, Rational
from .results import Point, Result, Verdict

__version__ = "1.0.0"
__all__ = ["CritdError", "Irrational", "Number", "Point", "ProblemError", "Rational", "Result",
           "Verdict", "maximize", "minimize", "predict", "solve", "sweep"]
