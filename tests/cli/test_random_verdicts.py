"""z3 tries to refute the verdicts of seeded random problems.

    python3 -m tests.cli.test_random_verdicts 2000 7    # that many, with that seed
"""
import collections
import random
import sys
import unittest

from tests.support import z3
from tests.support.command import solve
from tests.support.points import DIGITS
from tests.support.verdicts import assert_consistent, verdict_of

COUNT, SEED = 100, 1


def polynomial(chance, names, degree):
    """Products and squares make singular points and infinite critical sets likely."""
    shape = chance.choice(["sum", "sum", "sum", "product", "square"]) if degree > 1 else "sum"
    if shape == "sum":
        sizes = [degree, *chance.choices(range(degree + 1), k=chance.randrange(4))]
        monomials = [chance.choices(names, k=size) for size in sizes]
        return " + ".join("*".join([f"({chance.choice([-4, -2, -1, 1, 2, 3])})", *monomial])
                          for monomial in monomials)
    first, second = (polynomial(chance, names, degree // 2) for _ in range(2))
    return f"({first})*({second})" if shape == "product" else f"({first})^2 + ({second})^2"


def random_problem(chance):
    names = ["u", "v", "w"][:chance.randint(1, 3)]
    constraints = [f"{polynomial(chance, names, chance.randint(1, 3))} "
                   f"{chance.choice(['=', '<=', '>=', '<', '!='])} 0"
                   for _ in range(chance.randrange(3))]
    if chance.randrange(2):
        constraints.append(" + ".join(f"{name}^2" for name in names) +
                           f" {chance.choice(['<=', '<', '='])} 6")
    return {"variables": names, "constraints": constraints, "digits": DIGITS,
            chance.choice(["minimize", "minimize", "maximize"]):
                polynomial(chance, names, chance.randint(1, 4))}


class RandomVerdicts(unittest.TestCase):
    def test_none_is_refuted(self):
        chance = random.Random(SEED)
        statuses, answers = collections.Counter(), collections.Counter()
        for _ in range(COUNT):
            problem = random_problem(chance)
            with self.subTest(problem):
                result = solve(problem)
                assert_consistent(self, problem, result)
                verdict = verdict_of(problem, result)
                statuses[verdict["status"]] += 1
                claims = z3.claims(problem, verdict)
                replies = z3.ask(problem, problem["variables"], [text for text, _ in claims], 1)
                for (condition, expected), answer in zip(claims, replies):
                    self.assertNotEqual({answer, expected}, {"sat", "unsat"}, condition)
                    answers[answer == expected] += 1
        self.assertEqual(len(statuses), 4)
        self.assertGreater(answers[True], 5 * answers[False])


if __name__ == "__main__":
    COUNT, SEED = map(int, sys.argv[1:])
    unittest.main(argv=sys.argv[:1])
