"""What a page reads from the browser, with its types: JSON goes no further than here."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar, TypeVarTuple, overload

from delivery_model.core.errors import InputError

A = TypeVar("A")
B = TypeVar("B")
C = TypeVar("C")
T_co = TypeVar("T_co", covariant=True)
Ts = TypeVarTuple("Ts")


class Source(Protocol[T_co]):
    """A store in the browser, and the check that its JSON must pass. A form is one."""

    @property
    def store(self) -> str: ...

    def read(self, data: object, /) -> T_co: ...


@dataclass(frozen=True)
class Held(Generic[T_co]):
    """A source that is no form, such as the pins or an upload."""

    store: str
    read: Callable[[object], T_co]


@dataclass(frozen=True)
class Inputs(Generic[*Ts]):
    """Sources, in the order in which a function takes their values. `given` makes them."""

    sources: Sequence[Source[object]]

    def read(self, sent: object) -> tuple[*Ts]:
        """The values in what a browser sent."""
        if not isinstance(sent, list | tuple) or len(sent) != len(self.sources):
            raise InputError("The settings could not be read. Reload the page.")
        found: list[Any] = [it.read(data) for it, data in zip(self.sources, sent, strict=True)]
        return tuple(found)


@overload
def given() -> Inputs[()]: ...
@overload
def given(a: Source[A], /) -> Inputs[A]: ...
@overload
def given(a: Source[A], b: Source[B], /) -> Inputs[A, B]: ...
@overload
def given(a: Source[A], b: Source[B], c: Source[C], /) -> Inputs[A, B, C]: ...
def given(*sources: Source[object]) -> Inputs[*tuple[Any, ...]]:
    """Those sources, so that mypy holds a function of their values to their types."""
    return Inputs(sources)
