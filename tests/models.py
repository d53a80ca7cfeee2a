"""Vertex models from the literature, and their states by brute force."""

import itertools

from sage.all import ZZ

from sage_lascoux import BoltzmannWeights, KMatrix, VertexModel

ICE = [(0, 0, 0, 0), (1, 1, 1, 1), (0, 1, 0, 1), (1, 0, 1, 0), (1, 1, 0, 0), (0, 0, 1, 1)]


def ice(weights=(1,) * 6):
    """A table of numbers for the empty, the full, the two straight and the two turning vertices."""
    return BoltzmannWeights(dict(zip(ICE, weights)), ZZ["z"].gen())


def domain_walls(n, table=None):
    return VertexModel(ice() if table is None else table, [1] * n, [1] * n, [0] * n, [0] * n)


def bumpless(n, reduced=True):
    """The vertices of bumpless pipe dreams, with the colors 1, ..., n."""
    colors, vertices = range(1, n + 1), [(0, 0, 0, 0)]
    for d in colors:
        vertices += [(d, d, 0, 0), (d, 0, d, 0), (0, d, 0, d), (0, 0, d, d)]
    for c, d in itertools.permutations(colors, 2):
        if c < d or not reduced:
            vertices.append((c, max(c, d), min(c, d), d))
    return vertices


def turned(vertices, sides, way):
    """Return vertices and sides after a flip upside down (1), a transposition (2), or both."""
    left, top, right, bottom = sides
    if way & 1:
        vertices = [(a, d, c, b) for a, b, c, d in vertices]
        left, top, right, bottom = left[::-1], bottom, right[::-1], top
    if way & 2:
        vertices = [(b, a, d, c) for a, b, c, d in vertices]
        left, top, right, bottom = top, left, bottom, right
    return vertices, (left, top, right, bottom)


def iwahori(shape, right):
    n, (v, z) = len(shape), ZZ["v, z"].gens()

    def table(c):
        weights = {(0, 0, 0, 0): 1, (0, c, 0, c): -v, (0, c, c, 0): 1, (c, 0, 0, c): (1 - v) * z}
        for d in range(1, n + 1):
            weights[d, 0, d, 0] = z if d == c else 1
            weights[d, c, d, c] = z if d == c else v if d < c else 1
        return BoltzmannWeights(weights, z)

    columns = [(k, c) for k in reversed(range(shape[0] + n)) for c in range(1, n + 1)]
    top = [c if k == shape[n - c] + c - 1 else 0 for k, c in columns]
    return VertexModel(lambda r, c: table(columns[c - 1][1]), [0] * n, top, right, [0] * len(top))


def gamma_and_delta():
    """The two kinds of row of Brubaker, Bump and Friedberg."""
    t, z = ZZ["t, z"].gens()
    vertices = [(0, 0, 0, 0), (1, 1, 1, 1), (0, 1, 0, 1), (1, 0, 1, 0), (1, 0, 0, 1), (0, 1, 1, 0)]
    weights = [1, z, t, z, (1 + t) * z, 1], [z, 1, t * z, 1, (1 + t) * z, 1]
    return [BoltzmannWeights(dict(zip(vertices, some)), z) for some in weights]


def mirror(table):
    weights = {(c, b, a, d): x for (a, b, c, d), x in table.to_dict().items()}
    return BoltzmannWeights(weights, table.row_parameter())


def symplectic_ice(shape):
    upper, _ = gamma_and_delta()
    n, z = len(shape), upper.row_parameter()
    entering = {shape[0] - part + k for k, part in enumerate(shape)}
    top = [int(c in entering) for c in range(shape[0] + n)]
    K = KMatrix({(0, 0): 1, (1, 1): z}, z)
    return VertexModel([upper, mirror(upper)] * n, [0, 1] * n, top, K, [0] * len(top))


def triangle(n, allowed=((0, 0), (0, 1), (1, 0), (1, 1))):
    """Symmetric alternating sign matrices, with these labels on the diagonal."""
    z = ZZ["z"].gen()
    table = BoltzmannWeights(dict.fromkeys(gamma_and_delta()[0], 1), z)
    K = KMatrix(dict.fromkeys(allowed, 1), z)
    return VertexModel(table, top=[1] * n, right=[1] * n, diagonal=K)


def puzzles(a, b, c, k, n):
    """Knutson and Tao's puzzles for partitions in a box of k rows. The label 2 is their 10."""
    z = ZZ["z"].gen()
    triangles = [(0, 0, 0), (1, 1, 1), (1, 0, 2), (0, 2, 1), (2, 1, 0)]  # read clockwise

    def word(shape):
        ones = {n - k + i - part for i, part in enumerate([*shape, *[0] * k][:k])}
        return [int(place in ones) for place in range(n)]

    rhombi = {
        (left, top, right, bottom): 1
        for top, right, middle in triangles
        for bottom, left, other in triangles
        if middle == other
    }
    last_row = [KMatrix({x[:2]: 1 for x in triangles if x[2] == label}, z) for label in word(c)]
    return VertexModel(BoltzmannWeights(rhombi, z), top=word(a), right=word(b), diagonal=last_row)


def higher_spin(most):
    """Borodin's weights, with at most so many paths on a vertical edge."""
    q, s, u = ZZ["q, s, u"].gens()
    weights = {}
    for g in range(most + 1):
        weights[0, g, 0, g], weights[1, g, 1, g] = 1 - s * q**g * u, u - s * q**g
        if g < most:
            weights[0, g, 1, g + 1] = (1 - s**2 * q**g) * u
            weights[1, g + 1, 0, g] = 1 - q ** (g + 1)
    return BoltzmannWeights({key: x / (1 - s * u) for key, x in weights.items()}, u)


def brute_force(tables, sides):
    """Return the rows of vertices of each state. A place of a side is a set of labels."""
    left, top, right, bottom = sides
    states = [[]]
    for r, row in enumerate(tables):
        states = [[*rows, []] for rows in states]
        for c, table in enumerate(row):
            states = [
                [*rows[:-1], [*rows[-1], x]]
                for rows in states
                for x in table
                if (x[0] == rows[r][c - 1][2] if c else x[0] in left[r])
                and (x[1] == rows[r - 1][c][3] if r else x[1] in top[c])
                and (c < len(row) - 1 or x[2] in right[r])
                and (r < len(tables) - 1 or x[3] in bottom[c])
            ]
    return states
