"""Locates and copies the template, examples and add-in that ship with the package."""

from __future__ import annotations

from pathlib import Path

from ..data.names import did_you_mean, one_of
from ..problems import invalid

ADDIN = "scplan.xlam"
_PACKAGE = Path(__file__).parent.parent
_BLANK = "blank"


def shipped(folder: str) -> Path:
    """Returns the path of the folder "templates" or "macros", in a wheel or in a checkout."""
    in_wheel = _PACKAGE / "shipped" / folder
    return in_wheel if in_wheel.is_dir() else _PACKAGE.parent / folder


def write_starter(path: Path, example: str | None) -> None:
    """Writes the blank template or an example, never over a file that exists. An .xlsm gets macros and buttons."""
    examples = sorted(file.stem for file in shipped("templates").glob("*.xlsx") if file.stem != _BLANK)
    if example is not None and example.lower() not in examples:
        raise invalid(f'There is no example "{example}".{did_you_mean(example, examples)} Use {one_of(examples)}.')
    if path.suffix.lower() not in (".xlsx", ".xlsm"):
        raise invalid(
            f'A new workbook cannot be called "{path.name}". Give a name that ends in .xlsx, '
            "or in .xlsm for one with its own Optimize button."
        )
    content = (shipped("templates") / f"{(example or _BLANK).lower()}.xlsx").read_bytes()
    if path.suffix.lower() == ".xlsm":
        from .xlsx.macros import project_of, with_buttons

        content = with_buttons(content, project_of((shipped("macros") / ADDIN).read_bytes()))
    try:
        with path.open("xb") as file:
            file.write(content)
    except FileExistsError:
        raise invalid(f'"{path}" already exists, and was left as it is. Choose another name.') from None
    except OSError as error:
        raise invalid(f'"{path}" cannot be written: {error.strerror}. Choose another folder.') from None
