"""The options of a validation, with their defaults and limits."""

from dataclasses import dataclass

from ewcheck.core.errors import InputError

DEFAULT_MAX_SIZE, MAX_EXHAUSTIVE_SIZE = 6, 8
DEFAULT_SAMPLE_SIZE, MAX_SAMPLE_SIZE = 40, 300
# Past 64 and 128 bits, and past a hundred rounds of toppling.
LARGE_SIZES = (70, 130)
DEFAULT_SEED = 0
DEFAULT_TIMEOUT, MAX_TIMEOUT = 10.0, 86_400


@dataclass(frozen=True)
class Settings:
    max_size: int = DEFAULT_MAX_SIZE
    # A number is a limit that the user sets, which the large inputs keep too.
    sample_size: int | None = None
    seed: int = DEFAULT_SEED
    timeout: float = DEFAULT_TIMEOUT
    max_height: int | None = None
    # Whether a time-out in a series leaves the function undecided.
    require_all: bool = False

    def __post_init__(self) -> None:
        _check_range("--max-size", self.max_size, 1, MAX_EXHAUSTIVE_SIZE)
        _check_range("--sample-size", self.each_size_to, 0, MAX_SAMPLE_SIZE)
        if type(self.seed) is not int:
            raise InputError(f"--seed must be a whole number, not {self.seed!r}")
        if type(self.timeout) not in (int, float) or not 0 < self.timeout <= MAX_TIMEOUT:
            raise InputError(
                f"--timeout must be above 0 and at most {MAX_TIMEOUT} seconds, not {self.timeout!r}"
            )
        if self.max_height is not None and (
            type(self.max_height) is not int or self.max_height < 0
        ):
            raise InputError(
                f"--max-height must be a whole number, at least 0, not {self.max_height!r}"
            )
        if type(self.require_all) is not bool:
            raise InputError(f"require_all must be True or False, not {self.require_all!r}")

    @property
    def series_to(self) -> int:
        return MAX_SAMPLE_SIZE if self.sample_size is None else self.sample_size

    @property
    def each_size_to(self) -> int:
        return DEFAULT_SAMPLE_SIZE if self.sample_size is None else self.sample_size

    @property
    def large_inputs(self) -> bool:
        return self.sample_size is None or self.sample_size >= LARGE_SIZES[-1]


def _check_range(option: str, value: int, least: int, most: int) -> None:
    if type(value) is not int or not least <= value <= most:
        raise InputError(f"{option} must be a whole number from {least} to {most}, not {value!r}")
