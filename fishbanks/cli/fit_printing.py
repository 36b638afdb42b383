"""A fit, for a person at a terminal."""

import shlex
from pathlib import Path
from typing import TYPE_CHECKING

from fishbanks.cli.printing import say

if TYPE_CHECKING:
    from fishbanks.studies.results import Result

_ESTIMATES = {
    "r": ("r", "growth rate, a year"),
    "K": ("K", "unfished stock"),
    "pella_shape": ("shape", "1 is Schaefer, near 0 is Fox"),
    "start_over_k": ("start/K", "first year's stock over K"),
    "msy": ("MSY", "largest lasting yearly catch"),
    "bmsy": ("Bmsy", "stock that gives MSY"),
    "fmsy": ("Fmsy", "yearly share caught at MSY"),
    "stock": ("B", "stock after the last catch"),
    "b_over_k": ("B/K", "1 is unfished"),
    "b_over_bmsy": ("B/Bmsy", "below 1 is depleted"),
    "f_over_fmsy": ("F/Fmsy", "above 1 is overfishing"),
    "process_sd": ("process sd", "yearly log error of the stock"),
}


def _estimate_text(value: float) -> str:
    return f"{value:,.0f}" if 999.95 <= value < 1e9 else f"{value:#.4g}"


def show_fit(result: "Result", out: Path | None) -> None:
    settings, summary, options = result.settings, result.summary, result.options
    say(
        f"{settings['growth'].title()} fit to {', '.join(settings['data'])}, {summary['first_year']} to"
        f" {summary['last_year']}, with {'process error and ' * ('priors' in options)}"
        f"{'a free start' if settings['start'] == 'free' else 'the start at K'}"
    )
    if options["status"]:
        _show_estimates(result)
        say(options["status"])
    else:
        print("\nThere are no estimates.")
    for kind in ("warning", "note"):
        for text in options[f"{kind}s"]:
            say(f"\n{kind.title()}: {text}")
    if out is not None:
        print(f"\nTables and figures are in {out}")
        if options["status"]:
            print(f"To compare rules on this stock: fishbanks compare {shlex.quote(str(out / 'scenario.toml'))}")


def _show_estimates(result: "Result") -> None:
    rows = [("", "median" if "priors" in result.options else "estimate", "95% interval", "")]
    for name, (label, meaning) in _ESTIMATES.items():
        if name in result.summary:
            interval = " to ".join(map(_estimate_text, result.options["intervals"].get(name, ()))) or "none"
            rows.append((label, _estimate_text(result.summary[name]), interval, meaning))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    print()
    for label, estimate, interval, meaning in rows:
        print(f"{label:<{widths[0]}}  {estimate:>{widths[1]}}   {interval:<{widths[2]}}   {meaning}".rstrip())
    print()
    for index in result.options["indices"]:
        say(f"{index['index']}: {index['values']} values, q {index['q']:.4g}, log error sd {index['sd']:.3g}")
    if "priors" in result.options:
        _show_posterior(result)
    else:
        print(f"NLL {result.summary['nll']:.5f}; {result.settings['bootstraps']:,} bootstraps, seed {result.seed}")
    if rhos := result.options.get("mohns_rho"):
        each = ", ".join(f"{_ESTIMATES[name][0]} {rho:+.2f}" for name, rho in rhos.items())
        say(f"Mohn's rho, over {result.tables['retrospective']['last_year'].nunique()} shorter fits: {each}")
    print()


def _show_posterior(result: "Result") -> None:
    from fishbanks.studies.fit.saving import convergence_in_words

    priors = result.options["priors"]
    width = min(26, max(len(prior["quantity"]) for prior in priors))
    print("\nPriors, which --prior changes:")
    for prior in priors:
        say(f"  {prior['quantity']:<{width}}  {prior['prior']}{' (yours)' * (not prior['is_default'])}", width + 4)
    say(f"\nSeed {result.seed}. {convergence_in_words(result.options)}")
