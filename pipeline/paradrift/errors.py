"""The one error that users see."""

from typing import TYPE_CHECKING

from paradrift._released.paths import moved_names

__all__ = ["ParadriftError"]


class ParadriftError(Exception):
    """A problem that the user can mend. Its message says what is wrong and what to do."""


if not TYPE_CHECKING:  # or any name at all would pass the type check
    __getattr__ = moved_names(__name__)
