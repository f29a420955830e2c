"""Print the tables of this folder's README.md: python -m bench.simulation"""

import argparse
from dataclasses import replace

from bench.simulation.cases import OWN_DATA, STUDIES, Case
from bench.simulation.scoring import score

_COLUMNS = (
    *("Model", "Options", "Surveys", "Bias %", "Trend bias %", "Nominal trend bias %"),
    *("Coverage %", "Misses"),
)


def _row(case: Case, scale: float, draws: int | None) -> tuple[object, ...]:
    if draws and "draws" in case.options:
        case = replace(case, options={**case.options, "draws": draws})
    replicates = max(2, round(case.replicates * scale))
    found = score(case, replicates)
    options = ", ".join(f"`{key}: {value}`" for key, value in case.options.items())
    unfitted = [f"{found.n_years_unfitted} years unfitted"] if found.n_years_unfitted else []
    return (
        *(f"`{case.model}`", options, replicates, found.bias, found.trend_bias),
        *(f"{found.nominal_trend_bias.value:.0f}", found.coverage),
        ", ".join(found.misses + unfitted),
    )


def _print_row(cells: tuple[object, ...]) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.simulation", description=__doc__)
    models = sorted({case.model for case in OWN_DATA})
    parser.add_argument("--model", choices=models, help="study this model only")
    parser.add_argument("--study", choices=STUDIES, help="print this table only")
    parser.add_argument("--scale", type=float, default=1, help="multiply the number of surveys")
    parser.add_argument("--draws", type=int, help="of each bootstrap or Monte Carlo error")
    args = parser.parse_args()
    for title, cases in [STUDIES[args.study]] if args.study else STUDIES.values():
        print(f"\n## {title}\n")
        _print_row(_COLUMNS)
        _print_row(("---",) * len(_COLUMNS))
        for case in cases:
            if args.model in (None, case.model):
                _print_row(_row(case, args.scale, args.draws))


if __name__ == "__main__":
    main()
