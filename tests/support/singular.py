"""Singular as the second opinion on a result."""
import re
import subprocess

# Dimensions and degrees over Q are compared modulo this prime, where Singular is quick.
LARGE_PRIME = 536870909


def run_singular(script):
    """The printed integers."""
    done = subprocess.run(["Singular", "-q", "--no-rc"], input=script + "quit;", text=True,
                          capture_output=True, timeout=120, check=True)
    if " ? " in done.stdout:
        raise AssertionError(done.stdout[:1000])
    return [int(line) for line in done.stdout.splitlines() if re.fullmatch(r"-?\d+", line)]


def is_inequality(constraint):
    return "<=" in constraint or ">=" in constraint


def one_sided(constraint):
    """The polynomial f for which the constraint reads f = 0 or f >= 0."""
    left, sign, right = (re.split(r"(<=|>=|=)", constraint) + ["=", "0"])[:3]
    return f"({right})-({left})" if sign == "<=" else f"({left})-({right})"


def define_ideal(problem, variables, prime, active=()):
    """Leaves the critical ideal's standard basis in I, in the ring R."""
    equations = [one_sided(text) for i, text in enumerate(problem.get("constraints", []))
                 if i in active or not is_inequality(text)]
    exclude = problem.get("singular_points") == "exclude" and equations
    lines = [f"ring R = {prime}, ({','.join(variables)}), dp; option(redSB);",
             f"ideal E = {','.join(equations) or 0};",
             f"ideal Rows = {','.join([problem.get('objective', '0')] + equations)};",
             f"int C = {'nvars(R) - dim(std(E))' if exclude else len(equations)};",
             "ideal I = E; if (C < nvars(R)) { I = I, minor(jacob(Rows), C + 1); }"]
    if exclude:
        lines.append("if (C <= nvars(R)) { I = saturated(I, minor(jacob(E), C)); }")
    lines += [f"I = saturated(I, ideal({text}));" for text in problem.get("nonzero", [])]
    return "\n".join(lines) + "I = std(I);\n"


# `sat` returns a list or an ideal, by version, so the quotients are repeated here.
PRELUDE = """LIB "primdec.lib"; LIB "rootsur.lib";
proc saturated(ideal A, ideal B) {
  ideal Last = std(A); A = std(quotient(Last, B));
  while (size(reduce(A, Last)) > 0) { Last = A; A = std(quotient(Last, B)); }
  return(A);
}
"""


def sizes(problem, variables, active_sets):
    """The dimension and the degree for each active set."""
    prime = problem.get("field", LARGE_PRIME)
    script = "".join(define_ideal(problem, variables, prime, active)
                     + "dim(I); mult(I) * (dim(I) >= 0); kill R;" for active in active_sets)
    numbers = run_singular(PRELUDE + script)
    return list(zip(numbers[::2], numbers[1::2]))


def count_points(problem, result):
    """The number of distinct points, and whether the parametrization gives just those."""
    prime = problem.get("field", LARGE_PRIME)
    script = PRELUDE + define_ideal(problem, result["variables"], prime)
    script += "ideal Points = std(radical(I)); vdim(Points);"
    form = result.get("parametrization")
    if form is None:
        return run_singular(script)[0], False
    fractions = ",".join([form["polynomial"], form["denominator"], *form["numerators"]])
    script += f"""ring Line = {prime}, {form['variable']}, dp; ideal U = {fractions};
        deg(U[1]); deg(gcd(U[1], U[2])); setring R; ideal V; int K; ideal Powers = 1;
        for (K = 1; K <= vdim(Points); K++) {{
          Powers[K + 1] = reduce(Powers[K] * ({form['linear_form']}), Points); }}
        setring Line; matrix M = coeffs(U, var(1)); setring R; matrix M = imap(Line, M);
        V = ideal(matrix(Powers, 1, nrows(M)) * M); ideal Claims = V[1];
        for (K = 1; K <= nvars(R); K++) {{ Claims = Claims, V[2] * var(K) - V[K + 2]; }}
        size(reduce(Claims, Points));"""
    distinct, *checks = run_singular(script)
    return distinct, checks == [distinct, 0, 0]


def count_real_roots(form):
    return run_singular(f"{PRELUDE} ring Line = 0, {form['variable']}, dp;"
                        f"nrroots({form['polynomial']});")[0]


def same_lex_basis(problem, result):
    script = PRELUDE + define_ideal(problem, result["variables"], problem.get("field", 0))
    script += f"""ring Lex = {problem.get('field', 0)}, ({','.join(result['variables'])}), lp;
        ideal Ours = {','.join(result['lex_basis'])};
        matrix(simplify(fglm(R, I), 1)) == matrix(simplify(Ours, 1));"""
    return run_singular(script) == [1]
