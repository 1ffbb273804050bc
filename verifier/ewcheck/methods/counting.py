"""Methods that can say how many objects there are, so that `list --count` can use them too."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence

from ewcheck.methods.common import Method
from ewcheck.reference.shapes import Shape
from ewcheck.user_claims.tallies import Question, Tally


class CountingMethod(Method):
    @abstractmethod
    def refuse(self, question: Question, size: int, shape: Shape | None) -> None:
        """Raise `InputError` unless it can answer on this shape, or else on all of this size."""

    @abstractmethod
    def tallies(
        self, question: Question, shapes: Sequence[Shape], solver: str, timeout: float | None
    ) -> Iterator[Tally]:
        """The answer on each shape, checked as in `verify`. It may raise `Undecided`."""
