"""What a claim states, as data. A method reads this to tell whether it can check the claim.

A premise, a statistic or a map is a term, which every method can read, or `Code`: a Python function
of the user's, which only a host may call, and only on one object at a time.
"""

from dataclasses import dataclass
from typing import Generic, TypeVar

from ewcheck.families.kinds import Kind
from ewlogic.logic.terms import Formula, Number

Code = TypeVar("Code")


# None of these is compared by its fields, since `==` on terms builds a formula.
@dataclass(frozen=True, eq=False)
class Statement:
    """This plain one stands for several of the others at once, as the paper's statements are.

    The claim's checks and its written argument then spell them out.
    """

    @property
    def is_one_formula(self) -> bool:
        """Whether terms say all of it, so that a proof can be searched for."""
        return False


@dataclass(frozen=True, eq=False)
class ForAll(Statement, Generic[Code]):
    """Each object of the family that meets the premise has the property."""

    family: Kind
    premise: Formula | Code | None
    conclusion: Formula | Code

    @property
    def is_one_formula(self) -> bool:
        return isinstance(self.conclusion, Formula)


@dataclass(frozen=True, eq=False)
class Exists(Statement, Generic[Code]):
    """On each shape, some object of the family has the property."""

    family: Kind
    conclusion: Code


@dataclass(frozen=True, eq=False)
class Count(Statement, Generic[Code]):
    """`due` says how many objects meet the premise: in all, or for each value of the statistic."""

    family: Kind
    premise: Formula | Code | None
    # A name stands for one of ewcheck's own, and a tuple for a joint distribution.
    statistic: str | Number | Code | tuple[str | Number | Code, ...] | None
    due: Code
    # Whether it counts on all shapes of a size together, and if so, on which of them.
    per_size: bool = False
    selects: Code | None = None


@dataclass(frozen=True, eq=False)
class Bijection(Statement, Generic[Code]):
    """On each shape, `forward` is a bijection, to the objects of that shape or of another."""

    source: Kind
    target: Kind
    forward: Code
    inverse: Code | None
    target_shape: Code | None = None
