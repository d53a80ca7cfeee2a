"""The main job: an atom and a polynomial, each from the operators and from a lattice model."""

from sage_lascoux import ColoredFiveVertexModel, lascoux_atom, lascoux_polynomial

SHAPE, W = [4, 2, 1], [2, 3, 1]


def main() -> None:
    routes = ("atom", lascoux_atom), ("lascoux", lascoux_polynomial)
    for name, by_operators in routes:
        model = ColoredFiveVertexModel(SHAPE, W, name)
        print(f"{model}: {model.cardinality()} states\n")
        for state in model:
            print(f"{state}\nweight: {state.weight().factor()}\n")
        f, g = by_operators(SHAPE, W), model.partition_function()
        print(f"{by_operators.__name__}({SHAPE}, {W}), by operators:\n    {f}")
        print(f"The partition function, by the transfer matrix:\n    {g}")
        print(f"The two agree: {f == g}\n")
        if f != g:
            raise SystemExit(1)


if __name__ == "__main__":
    main()
