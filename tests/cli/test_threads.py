"""Jobs that are just large enough to share each stage among threads; also run under TSan."""
import unittest

from tests.support.command import solve


def random(n, degrees, field, *outputs, **options):
    return {"random": {"n": n, "degrees": degrees, "seed": 1}, "field": field,
            "outputs": list(outputs), **options}


def essence(result):
    return {key: value for key, value in result.items() if key not in ("observed", "prediction")}


class Threads(unittest.TestCase):
    def check(self, problem):
        self.assertEqual(essence(solve(problem, "--threads", "2")),
                         essence(solve(problem, "--threads", "1")))

    def test_minors_f4_and_the_change_of_order(self):
        self.check(random(6, [3, 3], 65521, "count", "lex_basis", "grevlex_basis"))

    def test_long_divisions_and_blocked_krylov_steps(self):
        self.check(random(3, [12, 6], 1073741827, "count", "lex_basis"))

    def test_a_symmetric_system_out_of_shape_position(self):
        names = ["a", "b", "c", "d", "e"]
        squares = "+".join(f"{name}^2" for name in names)
        self.check({"constraints": [f"10*{x}*({squares}-{x}^2)-11*{x}+10" for x in names],
                    "field": 65521, "outputs": ["count", "lex_basis", "parametrization"]})

    def test_lifting_points_and_proof(self):
        self.check(random(3, [4, 3], 0, "real_points", "complex_points", certify=True))

    def test_algebra_that_pauses_for_the_search(self):
        self.check({"minimize": "(a*b - 1)^2 + b^2 + c^4*d^2 + c^2*d^4 - 3*c^2*d^2"})

    def test_active_sets(self):
        self.check({"objective": "x^3*y - 2*y*z^2 + x*z + y", "outputs": ["real_points"],
                    "constraints": ["x^2 + 2*y^2 + 3*z^2 <= 7", "x*y + z >= -1", "x + y <= 2"]})
