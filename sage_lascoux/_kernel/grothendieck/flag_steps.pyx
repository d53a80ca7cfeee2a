# cython: language_level=3, cdivision=True
"""
The compiled ``Engine`` of ``flag_products.py``, which says what its methods do.

Permutations and monomials are numbered as they are met. A vector is then a list of *rows*, each
with the number of a permutation and the terms of its coefficient. A sum is made in two rounds.
First every row is *offered* to the permutation that it goes to. Then the rows of one permutation
after another are added up, in an array that has a place for each monomial.
"""

cimport cython
from libc.stdint cimport int32_t
from libc.string cimport memcpy, memset

from sage_lascoux._kernel.arithmetic.packed cimport (
    Buffer, Term, add_overflows, current_limit, int64_t, reserve, spend, sub_overflows,
)
from .numbering cimport Ceiling, Line, Table

from .. import budget

cdef enum:
    MOST_LETTERS = 64
    BIAS = 128    # an exponent is stored in a byte, as so much more
    ONE = 0       # the number of the multiplier 1


# A term of a rule: a permutation, with a sign and a multiplier.
cdef struct Link:
    int32_t number
    int32_t multiplier
    int32_t sign


cdef struct Row:
    int32_t number
    Py_ssize_t start    # of its terms, which end where those of the next row start


cdef struct Offer:
    Term* terms
    Py_ssize_t size
    int32_t multiplier
    int32_t sign
    Py_ssize_t earlier    # the number of the offer to the same permutation before it, or 0


@cython.final
cdef class Vector:
    """A combination of permutations. Its length is the number of terms in all its coefficients."""

    cdef Buffer rows, terms
    cdef Py_ssize_t count, size

    def __len__(self):
        return self.size


cdef Buffer copy_of(Buffer buffer, Py_ssize_t size):
    """Return the first bytes of a buffer, in one that has no room to spare."""
    cdef Buffer result = Buffer()
    memcpy(reserve(result, size), reserve(buffer, size), size)
    return result


@cython.final
cdef class Engine:
    """
    See ``flag_products.ExactEngine``.

    A *multiplier* is a monomial whose exponents are 1, or else -1, from one variable up to before
    another. Its number has those two for digits, and then 1 if the exponents are negative.
    """

    cdef Table permutations, monomials
    cdef Ceiling ceiling
    cdef int n, first_q, variables
    cdef bint has_y, has_q, has_beta
    cdef Buffer starts, links    # for each permutation and variable, where its rule is; the rules
    cdef dict products           # for each multiplier, 1 more than its product with each monomial
    cdef Buffer offers, latest, targets    # for each permutation its last offer; those with any
    cdef Buffer totals, touched            # a coefficient for each monomial; those that may have one
    cdef Buffer rows, terms                # the sum that is being written
    cdef Py_ssize_t used, offer_count, target_count, effort, limit

    def __cinit__(self, theory, ceiling):
        cdef Line one
        if theory.n > MOST_LETTERS:
            raise OverflowError("the monomials do not fit bytes")
        self.n = theory.n
        self.has_y = theory.has_y
        self.has_q = theory.has_q
        self.has_beta = theory.has_beta
        self.first_q = theory.first_q()
        self.variables = theory.variables()
        self.ceiling = None if ceiling is None else Ceiling(ceiling)
        self.permutations = Table(self.n)
        self.monomials = Table(max(self.variables, 1))
        memset(&one, BIAS, sizeof(Line))
        self.monomials.number(&one)
        self.products = {}
        self.starts = Buffer()
        self.links = Buffer()
        self.offers = Buffer()
        self.latest = Buffer()
        self.targets = Buffer()
        self.totals = Buffer()
        self.touched = Buffer()
        self.rows = Buffer()
        self.terms = Buffer()
        self.used = 1
        self.limit = min(current_limit(), 1 << 27)

    cdef int32_t multiplier(self, int start, int stop, bint is_inverse) noexcept:
        return (start * (self.variables + 1) + stop) * 2 + (1 if is_inverse else 0)

    # The rules.

    cdef int note(self, Line* w, int32_t multiplier, int sign) except -1:
        """Append a term to the rule that is being written, if it is below the ceiling. Say so."""
        spend(&self.effort, 16)
        if self.ceiling is not None and not self.ceiling.is_above(w, self.n):
            return 0
        cdef int32_t number = self.permutations.number(w)
        cdef Link* links = <Link*>reserve(self.links, sizeof(Link) * (self.used + 1))
        links[self.used] = Link(number, multiplier, sign)
        self.used += 1
        if self.used > 8 * self.limit:
            raise budget.exceeded("the set of permutations on the way")
        return 1

    cdef int note_swapped(self, Line* w, int a, int b, int32_t multiplier, int sign) except -1:
        """Note ``w`` with the values at two places exchanged."""
        w.values[a], w.values[b] = w.values[b], w.values[a]
        self.note(w, multiplier, sign)
        w.values[a], w.values[b] = w.values[b], w.values[a]
        return 0

    cdef int monk(self, Line* w, int k) except -1:
        """Note the terms of z_k times ``w`` in cohomology."""
        cdef int a, b, value = w.values[k], floor = -1, roof = self.n, least = value, most = value
        if self.has_y:
            self.note(w, self.multiplier(value, value + 1, False), -1)
        for b in range(k + 1, self.n):
            if value < w.values[b] < roof:
                roof = w.values[b]
                self.note_swapped(w, k, b, ONE, 1)
            elif self.has_q and roof == self.n and w.values[b] < least:
                least = w.values[b]
                self.note_swapped(w, k, b, self.q_between(k, b), 1)
        for a in range(k - 1, -1, -1):
            if floor < w.values[a] < value:
                floor = w.values[a]
                self.note_swapped(w, a, k, ONE, -1)
            elif self.has_q and floor < 0 and w.values[a] > most:
                most = w.values[a]
                self.note_swapped(w, a, k, self.q_between(a, k), -1)
        return 0

    cdef int32_t q_between(self, int a, int b) noexcept:
        return self.multiplier(self.first_q + a, self.first_q + b, False)

    cdef int left_chains(self, Line* w, int k, int below, int sign) except -1:
        """Note ``w`` and the chains that go on from it, by covers (a, k) with a < ``below``."""
        cdef int a, floor = -1, value = w.values[k]
        cdef int32_t divisor = self.multiplier(value, value + 1, True)
        if not self.right_chains(w, k, self.n, divisor, sign):
            return 0
        for a in range(k - 1, -1, -1):
            if floor < w.values[a] < value:
                floor = w.values[a]
                if a < below:
                    w.values[a], w.values[k] = value, floor
                    self.left_chains(w, k, a, -sign)
                    w.values[a], w.values[k] = floor, value
        return 0

    cdef int right_chains(self, Line* w, int k, int below, int32_t divisor, int sign) except -1:
        """Do the same for covers (k, b) with b < ``below``. Tell whether ``w`` was noted."""
        cdef int b, roof = self.n, value = w.values[k]
        if not self.note(w, divisor, sign):
            return 0
        for b in range(k + 1, below):
            if value < w.values[b] < roof:
                roof = w.values[b]
                w.values[b], w.values[k] = value, roof
                self.right_chains(w, k, b, divisor, sign)
                w.values[b], w.values[k] = roof, value
        return 1

    cdef Link* rule(self, int32_t number, int k) except NULL:
        """Return a rule, which is worked out on its first use. Its first link counts the others."""
        cdef Line w
        cdef Py_ssize_t place = <Py_ssize_t>number * self.n + k
        cdef int32_t* starts = <int32_t*>reserve(self.starts, sizeof(int32_t) * (place + 1))
        if not starts[place]:
            starts[place] = self.used
            self.used += 1
            reserve(self.links, sizeof(Link) * self.used)
            self.permutations.read(number, &w, 0)
            if self.has_beta:
                self.left_chains(&w, k, k, 1)
            else:
                self.monk(&w, k)
            (<Link*>self.links.data)[starts[place]].number = self.used - starts[place] - 1
        return <Link*>self.links.data + starts[place]

    def key(self, w):
        cdef Line line
        cdef int k
        memset(&line, 0, sizeof(Line))
        for k in range(self.n):
            line.values[k] = w[k] - 1
        return self.permutations.number(&line)

    cdef int products_with(self, Line* v, int r, list covers, int32_t multiplier,
                           list found) except -1:
        """List ``v``, and its products with some of the transpositions (i, r) of these covers."""
        cdef int k, i
        if self.ceiling is not None and not self.ceiling.is_above(v, self.n):
            return 0
        found.append((self.permutations.number(v), multiplier, 1))
        spend(&self.effort, 64)
        for k, i in enumerate(covers):
            v.values[i], v.values[r] = v.values[r], v.values[i]
            self.products_with(v, r, covers[k + 1:], multiplier, found)
            v.values[i], v.values[r] = v.values[r], v.values[i]
        return 0

    def formula(self, int32_t number):
        cdef Line w
        cdef Link* rule
        cdef int k, r = self.n - 2, s = self.n - 1, floor = -1
        cdef list inner = [], covers = []
        self.permutations.read(number, &w, 0)
        while r >= 0 and w.values[r] < w.values[r + 1]:
            r -= 1
        if r < 0:
            return None
        while w.values[s] > w.values[r]:
            s -= 1
        w.values[r], w.values[s] = w.values[s], w.values[r]
        cdef int32_t v = self.permutations.number(&w)
        if self.has_beta:
            for k in range(r - 1, -1, -1):
                if floor < w.values[k] < w.values[r]:
                    floor = w.values[k]
                    covers.insert(0, k)
            t = self.multiplier(w.values[r], w.values[r] + 1, False)
            self.products_with(&w, r, covers, t, inner)
            return r, inner, [(v, ONE, -1)]
        rule = self.rule(v, r)
        outer = [(rule[k].number, rule[k].multiplier, -rule[k].sign)
                 for k in range(1, rule[0].number + 1) if rule[k].number != number]
        return r, [(v, ONE, 1)], outer

    # The sums.

    cdef int offer(self, Vector vector, Py_ssize_t row, Link link) except -1:
        """Offer a row of a vector to a permutation, with a sign and a multiplier."""
        cdef Row* rows = <Row*>vector.rows.data + row
        cdef Py_ssize_t* latest = link.number + <Py_ssize_t*>reserve(
            self.latest, sizeof(Py_ssize_t) * (link.number + 1))
        self.offer_count += 1
        cdef Offer* offers = <Offer*>reserve(self.offers, sizeof(Offer) * (self.offer_count + 1))
        offers[self.offer_count] = Offer(<Term*>vector.terms.data + rows[0].start,
                                         rows[1].start - rows[0].start, link.multiplier, link.sign,
                                         latest[0])
        if not latest[0]:
            reserve(self.targets, sizeof(int32_t) * (self.target_count + 1))
            (<int32_t*>self.targets.data)[self.target_count] = link.number
            self.target_count += 1
        latest[0] = self.offer_count
        if self.offer_count > 2 * self.limit:
            raise budget.exceeded("a product on the way")
        return spend(&self.effort, 4)

    cdef int offer_all(self, list parts) except -1:
        """Offer each row of some vectors to its own permutation."""
        cdef Vector vector
        cdef Py_ssize_t row
        cdef int32_t multiplier, sign
        for vector, multiplier, sign in parts:
            for row in range(vector.count):
                self.offer(vector, row, Link((<Row*>vector.rows.data)[row].number, multiplier, sign))
        return 0

    cdef int32_t times(self, int32_t monomial, int32_t multiplier) except -1:
        """Return the number of a product, and let the totals have a place for it."""
        cdef Line exponents
        cdef int k, stop = multiplier // 2 % (self.variables + 1)
        cdef int32_t number
        self.monomials.read(monomial, &exponents, 0)
        for k in range(multiplier // 2 // (self.variables + 1), stop):
            if not 0 < exponents.values[k] < 2 * BIAS - 1:
                raise OverflowError("the monomials do not fit bytes")
            exponents.values[k] += -1 if multiplier % 2 else 1
        number = self.monomials.number(&exponents)
        reserve(self.totals, sizeof(int64_t) * self.monomials.size)
        return number

    cdef Py_ssize_t add(self, Offer* offer, Py_ssize_t count) except -1:
        """Add an offer to the totals. Return the new ``count`` of the touched monomials."""
        cdef int32_t* touched = <int32_t*>reserve(self.touched, sizeof(int32_t) * (count + offer.size))
        cdef int64_t* totals = <int64_t*>self.totals.data
        cdef int32_t* products = NULL
        cdef int32_t monomial
        cdef Py_ssize_t j
        cdef bint overflow = False
        if offer.multiplier != ONE:
            known = self.products.get(offer.multiplier)
            if known is None:
                known = self.products[offer.multiplier] = Buffer()
            products = <int32_t*>reserve(<Buffer>known, sizeof(int32_t) * self.monomials.size)
        for j in range(offer.size):
            monomial = offer.terms[j].key
            if products != NULL:
                if not products[monomial]:
                    products[monomial] = 1 + self.times(monomial, offer.multiplier)
                    totals = <int64_t*>self.totals.data
                monomial = products[monomial] - 1
            # The monomial is written in any case, and kept if it is new, so that nothing branches.
            touched[count] = monomial
            count += not totals[monomial]
            if offer.sign < 0:
                overflow |= sub_overflows(totals[monomial], offer.terms[j].coefficient, totals + monomial)
            else:
                overflow |= add_overflows(totals[monomial], offer.terms[j].coefficient, totals + monomial)
        if overflow:
            raise OverflowError("a coefficient does not fit a machine word")
        spend(&self.effort, offer.size)
        return count

    cdef Vector take(self):
        """Return the sum of the offers, and begin again with none."""
        cdef Vector result = Vector()
        cdef Py_ssize_t* latest = <Py_ssize_t*>self.latest.data
        cdef Py_ssize_t k, j, count, offer, start
        cdef int32_t number, monomial
        cdef int64_t* totals
        cdef Term* terms
        cdef Row* rows = <Row*>reserve(self.rows, sizeof(Row) * (self.target_count + 1))
        reserve(self.totals, sizeof(int64_t) * self.monomials.size)
        for k in range(self.target_count):
            number = (<int32_t*>self.targets.data)[k]
            offer = latest[number]
            latest[number] = count = 0
            while offer:
                count = self.add(<Offer*>self.offers.data + offer, count)
                offer = (<Offer*>self.offers.data)[offer].earlier
            start = result.size
            totals = <int64_t*>self.totals.data
            terms = <Term*>reserve(self.terms, sizeof(Term) * (start + count))
            for j in range(count):
                monomial = (<int32_t*>self.touched.data)[j]
                terms[result.size] = Term(monomial, totals[monomial])
                result.size += totals[monomial] != 0
                totals[monomial] = 0
            if result.size > self.limit:
                raise budget.exceeded("a product on the way")
            if result.size > start:
                rows[result.count] = Row(number, start)
                result.count += 1
        rows[result.count] = Row(0, result.size)
        result.rows = copy_of(self.rows, sizeof(Row) * (result.count + 1))
        result.terms = copy_of(self.terms, sizeof(Term) * result.size)
        self.offer_count = self.target_count = 0
        return result

    def basis_vector(self, int32_t number):
        cdef Vector result = Vector()
        result.rows = Buffer()
        result.terms = Buffer()
        cdef Row* rows = <Row*>reserve(result.rows, 2 * sizeof(Row))
        rows[0] = Row(number, 0)
        rows[1] = Row(0, 1)
        (<Term*>reserve(result.terms, sizeof(Term)))[0] = Term(0, 1)
        result.count = result.size = 1
        return result

    def step(self, int r, list inner not None, list outer not None):
        cdef Vector factor
        cdef Link* rule
        cdef Py_ssize_t row
        cdef int k
        if self.has_beta:
            self.offer_all(inner)
            factor = self.take()
        else:
            [(factor, _, _)] = inner
        for row in range(factor.count):
            rule = self.rule((<Row*>factor.rows.data)[row].number, r)
            for k in range(1, rule[0].number + 1):
                self.offer(factor, row, rule[k])
        self.offer_all(outer)
        return self.take()

    def coefficients(self, Vector vector not None):
        cdef Line line
        cdef Row* rows = <Row*>vector.rows.data
        cdef Term* terms = <Term*>vector.terms.data
        cdef list exponents = [None] * self.monomials.size
        cdef dict result = {}
        cdef Py_ssize_t row, j
        cdef int k
        for row in range(vector.count):
            pairs = []
            for j in range(rows[row].start, rows[row + 1].start):
                if exponents[terms[j].key] is None:
                    self.monomials.read(terms[j].key, &line, 0)
                    exponents[terms[j].key] = tuple([<int>line.values[k] - <int>BIAS
                                                     for k in range(self.variables)])
                pairs.append((exponents[terms[j].key], terms[j].coefficient))
            self.permutations.read(rows[row].number, &line, 0)
            result[tuple([line.values[k] + 1 for k in range(self.n)])] = pairs
            spend(&self.effort, 16 * len(pairs))
        return result
