"""The fit of docs/study/estimating.md in plain Python, for SciPy's optimiser. It shares no code with the package."""

from math import exp, log, pi

from scipy.optimize import minimize


def filtered(parameters, log_indices, catches, resumed, fishes_first=False):
    """−ln of the posterior, and the last year's stock. `parameters` are ln r, ln K and ln q, in units of biomass."""
    log_r, log_K, log_q = parameters
    r, K = exp(log_r), exp(log_K)
    level, variance = log_K, 0.25
    squares, determinant, count = 2 * 0.05**2, 0.0, 1
    for year, index in enumerate(log_indices):
        if year == resumed:
            level, variance = log_K, 1e6
        elif year:
            stock, catch = exp(level), catches[year - 1]
            parents = max(0.0, stock - catch) if fishes_first else stock
            following = max(K / 1000, stock + r * parents * (1 - parents / K) - catch)
            slope = (1 + r - 2 * r * parents / K) * stock / following
            level, variance = log(following), min(1e6, slope * slope * variance + 0.25)
        if index == index:  # A missed survey is NaN.
            surprise, spread = index - log_q - level, variance + 1
            squares, determinant, count = squares + surprise * surprise / spread, determinant + log(spread), count + 1
            level, variance = level + variance / spread * surprise, variance / spread
    likelihood = count * (log(2 * pi * squares / count) + 1) + determinant
    priors = (log_r - log(0.2)) ** 2 + log(r * K / 4 / (sum(catches[:resumed]) / resumed)) ** 2
    return (likelihood + priors) / 2, exp(level)


def first_guess(log_indices, catches, resumed):
    log_K = log(20 * sum(catches[:resumed]) / resumed)
    return [log(0.2), log_K, log_indices[0] - log_K]


def scipy_fit(start, *data, method="BFGS", **options):
    """The best parameters, as a list."""
    return minimize(lambda point: filtered(point.tolist(), *data)[0], start, method=method, options=options).x.tolist()
