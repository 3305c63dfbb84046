"""Acceptance-rejection (von Neumann): throw points under an envelope, and keep those under f."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from rvcourse._arguments import Count, Function, Numbers
from rvcourse._sampling import columns
from rvcourse.sources import Source


class Point(NamedTuple):
    """A point (x, y) of a trial, and the heights of the density and the envelope at x."""

    x: Numbers
    y: Numbers
    f: Numbers
    envelope: Numbers
    accepted: Numbers


def trial(f: Function, g: Function, idf: Function, c: float, u: Numbers, v: Numbers) -> Point:
    """One trial: u proposes x from the density g, and v picks a height under c g(x) (chapter 6)."""
    x = idf(u)
    height, envelope = f(x), c * g(x)
    y = envelope * v
    return Point(x, y, height, envelope, accepted=(y <= height) & (height > 0))


def until_accepted(
    attempt: Callable[..., tuple[Numbers, Numbers]],
    width: int,
    source: Source,
    n: Count,
    patience: int = 1000,
) -> Numbers:
    """Repeat a trial of `width` uniforms until n are accepted (chapter 6).

    `attempt` gives the proposal, and whether it is accepted. Each round runs only as many
    trials as there are variates missing, so no uniform is wasted.
    """
    found, misses = [], 0
    while misses <= patience:
        x, accepted = attempt(*columns(source, n, width))
        if n is None and accepted:
            return x
        if n is not None and accepted.any():
            found.append(x[accepted])
            n, misses = n - len(found[-1]), 0
            if n == 0:
                return np.concatenate(found)
        else:
            misses += n or 1
    raise ValueError(
        f"no trial was accepted in {misses:,} tries; check that rng gives varied uniforms"
    )
