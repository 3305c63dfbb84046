"""The interface of every distribution, with a default for all that a family may leave out."""

import math
import reprlib
from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from rvcourse._arguments import Count, Floats, Numbers, Size, array
from rvcourse._sampling import Method, draw, limit_work, stream
from rvcourse.distributions import _fallbacks
from rvcourse.distributions._arithmetic import Arithmetic
from rvcourse.distributions._checks import add_checks, formula, just_below
from rvcourse.distributions._foreign import support_of
from rvcourse.distributions._value import Value, default
from rvcourse.sources import Rng, Source, uniforms


class Distribution(Value, Arithmetic, ABC):
    """A distribution: a value that can be evaluated, sampled, and shifted as ``a + b * dist``.

    A number in gives a Python number out; a list or array gives an array of the same shape.

    To define a family, subclass this with `support`, `pdf` and `cdf`, and for a count,
    ``is_integer = True``. Write the formulas for x inside the support, for arrays or for single
    numbers. Any other member may be given too, and is otherwise worked out numerically.
    """

    is_integer = False  #: Every possible value is an integer.
    is_discrete = False  #: All the probability sits on separate values.
    is_mixed = False  #: Some of it does and some does not, so there is no pdf.
    methods: tuple[str, ...] = ("inversion",)  #: What `sample` takes as `method`, default first.
    tail_floor = 1e-5  #: Smaller tail probabilities may have lost digits, as in 1 - F(x).
    rounds_to_atoms = False  # as 0.1 * Poisson(2) takes 0.3 for 0.30000000000000004
    _terms: float = 1  # uniforms a variate, by "convolution" or "product"

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        add_checks(cls)

    @default
    def support(self) -> tuple[float, float]:
        """The smallest and the largest possible value; either may be infinite."""
        raise TypeError(f"{type(self).__name__} needs a support, such as support = (0, math.inf)")

    @default
    def mean(self) -> float:
        """E[X]: inf if the sum or integral diverges, nan if it does so in both tails."""
        return float(self._moments[0])

    @default
    def variance(self) -> float:
        """E[(X - mean)²]: inf if it diverges, nan if there is no mean to measure from."""
        return float(self._moments[1])

    @default
    def std(self) -> float:
        """The standard deviation."""
        return math.sqrt(self.variance)

    @default
    def cv(self) -> float:
        """The coefficient of variation, std / mean: 0 for a constant, else inf for a mean of 0."""
        return self.std and (self.std / self.mean if self.mean else math.inf)

    @abstractmethod
    def pdf(self, x: Numbers) -> Numbers:
        """f(x): Pr(X = x) for a discrete variable, the density for a continuous one."""

    def logpdf(self, x: Numbers) -> Numbers:
        """ln f(x), which for most families goes on where f(x) has underflowed."""
        return np.log(self.pdf(x))

    @abstractmethod
    def cdf(self, x: Numbers) -> Numbers:
        """F(x) = Pr(X <= x)."""

    def sf(self, x: Numbers) -> Numbers:
        """Pr(X > x); in the package's families, accurate also where 1 - F(x) rounds to 0."""
        return 1 - self.cdf(x)

    def cdf_before(self, x: Numbers) -> Numbers:
        """Pr(X < x), which is F(x) less any atom at x."""
        return self.cdf(just_below(self, array("x", x)))

    def idf(self, u: Numbers) -> Numbers:
        """The inverse of the cdf, min{x : u < F(x)}; 0 and 1 give the ends of the support."""
        return self._inverse.idf(u)

    def isf(self, q: Numbers) -> Numbers:
        """The inverse of `sf`, min{x : Pr(X > x) < q}: idf(1 - q), also for a tiny q."""
        return self._inverse.isf(q)

    invert = idf  #: `idf` without its checks, for a float or flat array strictly inside (0, 1).

    def sample(self, size: Size = None, rng: Rng = None, method: str | None = None) -> Any:
        """One variate, or an array of `size`, by one of `methods`.

        `rng` is a source of uniforms, an integer seed, or None for fresh entropy.
        An array holds the values that as many single calls would give.
        """
        name = self.methods[0] if method is None else method
        return draw(self.sampler(name, size), name, size, rng, int if self.is_integer else float)

    def variates(self, rng: Rng = None, method: str | None = None) -> Iterator[Any]:
        """An endless iterator of the values that `sample` would give: the fast way, one by one.

        It draws ahead, in blocks of up to 4,096 variates, so give it a source of its own.
        """
        name = self.methods[0] if method is None else method
        return stream(self.sampler(name), name, rng, int if self.is_integer else float)

    def sampler(self, method: str, size: Size = None) -> Method:
        """The function of a source and a count that runs `method`, if it can for this `size`."""
        if method not in self.methods:
            raise ValueError(f"method must be one of {self.methods} for {self!r} (got {method!r})")
        if method == "inversion":
            return self._by_inversion
        if method in ("convolution", "product"):
            limit_work(method, self._terms, size)
        return getattr(self, "_by_" + method.replace("-", "_"))

    def _by_inversion(self, source: Source, n: Count, room: Floats | None = None) -> Numbers:
        return self.invert(uniforms(source, n, room))

    @cached_property
    def _inverse(self) -> _fallbacks.Inverse:
        support_of(self)
        if self.is_integer:
            return _fallbacks.IntegerInverse(self, guess=np.zeros_like)
        return _fallbacks.FloatInverse(self)

    @cached_property
    def _moments(self) -> tuple[float, float]:
        return _fallbacks.moments(self)


add_checks(Distribution)


class Family(Distribution):
    """One of the package's own, with both tails to full precision, and `pdf` or `logpdf`."""

    tail_floor = 1e-250

    def pdf(self, x: Numbers) -> Numbers:
        return np.exp(formula(self, "logpdf")(x))


def require_distribution(name: str, value: object) -> Distribution:
    """Check an argument that must be one of this package's distributions."""
    if not isinstance(value, Distribution):
        raise TypeError(
            f"{name} must be a distribution such as Exponential(2), or a SciPy one "
            f"wrapped by from_scipy (got {name}={reprlib.repr(value)})"
        )
    return value
