"""Statistics that a user's file names."""

from dataclasses import dataclass

from ewcheck.core.errors import InputError
from ewcheck.families.kinds import Kind
from ewcheck.families.nouns import objects_of
from ewcheck.user_claims.calling import Caller
from ewcheck.user_claims.declared import Declared


@dataclass(frozen=True)
class OwnStatistic:
    """Which values it may ask for is known only once a family is chosen."""

    declared: Declared

    def on(self, kind: Kind) -> Caller:
        try:
            return self.declared.main("shape", *kind.fields)
        except InputError as error:
            heading = self.declared.data["heading"]
            raise InputError(f"{heading}: on the {objects_of(kind)}, {error}") from error
