"""Write a stock's working paper as a Word file."""

from argparse import ArgumentParser, Namespace

from fishhouse._commands import add_workspace, keep_fonts_in


def add_arguments(parser: ArgumentParser) -> None:
    add_workspace(parser, as_option=True)
    parser.add_argument(
        "stock", metavar="STOCK", help="a managed stock, or a species by either of its names"
    )
    parser.add_argument("--a4", action="store_true", help="use A4 pages in place of US Letter")


def run(args: Namespace) -> int:
    keep_fonts_in(args.workspace)

    from fishhouse._paper.writing import write_paper

    paper = write_paper(args.workspace, args.stock, args.a4)
    print(f"Figures    {paper.n_figures}")
    print(f"Tables     {paper.n_tables}")
    print(f"Your text  {paper.text_path}")
    if paper.simulated_sources:
        print(f"Simulated  {', '.join(paper.simulated_sources)}")
    for path in paper.kept_paths:
        print(f"Kept       {path}, which was edited")
    if paper.staleness:
        print(f"Warning    {paper.staleness}")
    print(paper.path)
    return 0
