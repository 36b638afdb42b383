"""The pictures of `compare --out`, and one HTML report that holds them."""

from pathlib import Path

from fishbanks.files.figures import save_plot
from fishbanks.files.numbers import percent, rounded
from fishbanks.files.plot_tables import plot_tables
from fishbanks.files.reports import embedded, report_text
from fishbanks.settings.base import describe, summary_line
from fishbanks.studies.compare import words
from fishbanks.studies.compare.pictures import plots_of
from fishbanks.studies.compare.running import Study
from fishbanks.studies.results import Findings


def write_report(study: Study, findings: Findings, folder: Path) -> None:
    plots = {plot.name: plot for plot in plots_of(study)}
    for plot in plots.values():
        save_plot(plot, folder)
    terms = sorted(study.estimates[0], key=lambda term: term != study.term)
    robustness = findings.tables.get("robustness")
    page = report_text(
        Path(__file__).with_name("report.html"),
        study=study,
        summary=findings.summary,
        score_tables={term: words.score_rows(study, term) for term in terms},
        robustness=None if robustness is None else list(robustness.groupby("label", sort=False)),
        plots=plots,
        plot_tables=plot_tables,
        picture=lambda plot: embedded((folder / f"{plot.name}.png").read_bytes()),
        settings=[item for item in describe(study.scenario) if isinstance(item.value, int | float | str)],
        meanings=[summary_line(outcome.rule.own_class or type(outcome.rule.rule)) for outcome in study.outcomes],
        below=words.below,
        percent=percent,
        rounded=rounded,
    )
    (folder / "report.html").write_text(page, encoding="utf-8")
