"""What cannot be done or decided yet, and so travels upwards with the f-structure."""

from typing import Any, NamedTuple, TypeAlias

from transfer.grammar.compiling.routes import Route


class Test(NamedTuple):
    """A test of its values, each followed along its path."""

    kind: str
    is_positive: bool
    paths: tuple[tuple[str, ...], ...]
    details: tuple[str, ...]


class Walk(NamedTuple):
    """An uncertain path that has come as far as its first value.

    A defining walk has no `test`, and makes its end its second value. Otherwise the other values
    are those of the test, and the end goes among them at `side`. Last come the values of the
    route's outer starts.
    """

    route: Route
    test: Test | None
    side: int = 0
    state: int = 0
    # The numbers of the state's legs that it may take. If it `is_waiting`, it has chosen one.
    legs: tuple[int, ...] = ()
    is_waiting: bool = False
    # Whether it is one of several, for the members of a set.
    is_shared: bool = False
    # The structures and states that it has passed in this step, so that it cannot run in a circle.
    trail: tuple[Any, ...] = ()

    @property
    def takes_all_paths(self) -> bool:
        return self.test is not None and not self.test.is_positive


class Link(NamedTuple):
    """A subsumption or a restriction between two values, for whatever they get later too."""

    kind: str
    restricted: tuple[str, ...]


class Computation(NamedTuple):
    """It waits for atoms: CONCAT for its parts, or a selection for its attribute.

    If the selection is in a `test`, its values are the start of the path at `side`, the attribute,
    and the test's other value. The attribute goes into that path at `depth`.
    """

    kind: str
    test: Test | None = None
    side: int = 0
    depth: int = 0


class EarlyCheck(NamedTuple):
    """COMPLETE or COHERENT, due when the phrase is finished."""

    kind: str


class TreeTest(NamedTuple):
    """Whether an ancestor, so many nodes up, has a mother or a sister."""

    relation: str
    is_positive: bool
    ancestor: int


class ScopeOrder(NamedTuple):
    """Its values are a set, and stand-ins for its first and its last member with surface scope."""

    direction: str


Task: TypeAlias = Test | Walk | Link | Computation | EarlyCheck | TreeTest | ScopeOrder
# A task with its values: nodes and atoms in a graph, numbers and atoms in a summary.
Pending: TypeAlias = tuple[Task, tuple[Any, ...]]

SELECTION = "selection"
