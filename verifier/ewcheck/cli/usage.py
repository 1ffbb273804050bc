"""What Click leaves undone when it parses a command's words."""

import click

from ewcheck.core.folder import claim_folder


def check_usage(command: click.Command, words: list[str], parent: click.Context) -> None:
    """Raises `UsageError`. That is a failed run too, so it withdraws its folder's last report."""
    given = _values(command, words)
    try:
        for option, values in given.items():
            # Click would keep the last value, and drop the others without a word.
            if values[1:] and not option.multiple:
                raise click.UsageError(
                    f"{option.opts[0]} takes one value, not both {values[0]!r} and {values[1]!r}"
                )
        command.make_context(command.name, list(words), parent)
    except click.UsageError:
        for option, values in given.items():
            if option.name == "out" and "--dry-run" not in words:
                for out in values or [str(option.default)]:
                    claim_folder(out)
        raise


def _values(command: click.Command, words: list[str]) -> dict[click.Option, list[str]]:
    """The different values given to each option that takes one, whatever else is wrong."""
    options = [x for x in command.params if isinstance(x, click.Option) and not x.is_flag]
    collectors = [click.Option([str(x.name), *x.opts], multiple=True) for x in options]
    lenient = {"ignore_unknown_options": True, "allow_extra_args": True, "resilient_parsing": True}
    twin = click.Command(command.name, lenient, params=[*collectors], add_help_option=False)
    given = twin.make_context(command.name, list(words)).params
    return {x: list(dict.fromkeys(given.get(str(x.name)) or ())) for x in options}
