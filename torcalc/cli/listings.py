"""`--schema` and `--profiles`."""

from .options import Format, Options, UsageError, protect_inputs
from .output import open_output


def print_schema(options: Options) -> None:
    import json

    from ..document import json_schema

    protect_inputs(options, options.arguments)
    with open_output(options.output, Format.json) as stream:
        stream.write(json.dumps(json_schema(), indent=2) + "\n")


def print_profiles(options: Options) -> None:
    """One name a line; on a terminal, with its dimensions."""
    from ..geometry.catalogue import find_profile, profile_names

    names: list[str] = []
    for pattern in options.arguments or ["*"]:
        found = profile_names(pattern) or profile_names(f"{pattern}*")
        if not found:
            raise UsageError(f"no profile matches '{pattern}'; quote a pattern, as in \"IPE *\"")
        names += found
    protect_inputs(options, [])
    width = max(map(len, names))
    with open_output(options.output, Format.table) as stream:
        for name in dict.fromkeys(names):
            if stream.isatty():
                profile = find_profile(name)
                sizes = "  ".join(f"{key} {size:.4g}" for key, size in profile.dimensions.items())
                name = f"{name:{width}}  {sizes}  ({profile.unit})"
            stream.write(name + "\n")
