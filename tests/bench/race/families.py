"""The classical families of polynomial systems, each as its equations in x1, ..., xn."""


def variables(n):
    return [f"x{i}" for i in range(1, n + 1)]


def cyclic(n):
    x = variables(n) * 2
    return ["+".join("*".join(x[i:i + k]) for i in range(n)) for k in range(1, n)] + [
        "*".join(x[:n]) + "-1"]


def katsura(n):
    def u(i):
        return f"x{abs(i) + 1}" if abs(i) < n else "0"
    span = range(1 - n, n)
    return ["+".join(map(u, span)) + "-1"] + [
        "+".join(f"{u(i)}*{u(m - i)}" for i in span) + f"-{u(m)}" for m in range(n - 1)]


def eco(n):
    x = variables(n)
    return [f"({x[k - 1]}" + "".join(f"+{x[i]}*{x[i + k]}" for i in range(n - k - 1))
            + f")*{x[-1]}-{k}" for k in range(1, n)] + ["+".join(x[:-1]) + "+1"]


def noon(n):
    x = variables(n)
    return [f"10*{v}*(" + "+".join(f"{w}^2" for w in x if w != v) + f")-11*{v}+10" for v in x]


def reimer(n):
    return ["".join(f"{'+-'[i % 2]}2*{v}^{k}" for i, v in enumerate(variables(n))) + "-1"
            for k in range(2, n + 2)]


FAMILIES = {"cyclic": cyclic, "Katsura": katsura, "eco": eco, "noon": noon, "Reimer": reimer}
