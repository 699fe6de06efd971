"""Fits the ranker: penalized maximum likelihood, by L-BFGS from zero, with nothing random."""

from collections import deque
from collections.abc import Callable, Iterable

import numpy as np

from gnc_annotate.rank.model import UNIT, Weights
from gnc_annotate.rank.priors import NO_PRIORS, Priors
from gnc_annotate.train.lattice import Floats, Lattice
from gnc_annotate.train.lessons import Example

_PENALTY = 4.0  # on the squared weights; training sees four copies of each sentence
_LIGHTEST = 0.02  # a smaller weight is not stored
_ITERATIONS = 60
_MEMORY = 8
_HALVINGS = 20


def fit_ranker(examples: Iterable[Example], priors: Priors = NO_PRIORS) -> Weights:
    lattice = Lattice(examples, priors)

    def objective(weights: Floats) -> tuple[float, Floats]:
        with np.errstate(all="ignore"):  # a step that overflows is taken back
            loss, gradient = lattice.loss(weights)
        return loss + _PENALTY / 2 * _dot(weights, weights), gradient + _PENALTY * weights

    weights = _minimize(objective, np.zeros(len(lattice.hashes)))
    kept = np.abs(weights) >= _LIGHTEST
    rounded = np.rint(weights[kept] * UNIT).astype(int)
    return Weights(dict(zip(lattice.hashes[kept].tolist(), rounded.tolist(), strict=True)), priors)


def _minimize(objective: Callable[[Floats], tuple[float, Floats]], point: Floats) -> Floats:
    history: deque[tuple[Floats, Floats, float]] = deque(maxlen=_MEMORY)
    value, gradient = objective(point)
    for _ in range(_ITERATIONS):
        if _dot(gradient, gradient) < 1e-8:
            break
        step = -_direction(gradient, history)
        for _ in range(_HALVINGS):
            new_value, new_gradient = objective(point + step)
            if np.isfinite(new_value) and new_value <= value + 1e-4 * _dot(gradient, step):
                break
            step /= 2
        else:
            break
        change = new_gradient - gradient
        if (curvature := _dot(step, change)) > 0:
            history.append((step, change, curvature))
        point, value, gradient = point + step, new_value, new_gradient
    return point


def _direction(gradient: Floats, history: deque[tuple[Floats, Floats, float]]) -> Floats:
    """The gradient times the estimated inverse Hessian."""
    if not history:
        return gradient / float(np.sqrt(_dot(gradient, gradient)))
    direction = gradient.copy()
    shares = []
    for step, change, curvature in reversed(history):
        shares.append(_dot(step, direction) / curvature)
        direction -= shares[-1] * change
    _, change, curvature = history[-1]
    direction *= curvature / _dot(change, change)
    for step, change, curvature in history:
        direction += (shares.pop() - _dot(change, direction) / curvature) * step
    return direction


def _dot(a: Floats, b: Floats) -> float:
    """Not np.dot, whose sum depends on the number of threads."""
    return float((a * b).sum())
