"""What hwstore raises. Each message names the value at fault and the way out."""


class HwstoreError(Exception):
    """The base of every error that hwstore raises on purpose."""


class InputError(HwstoreError, ValueError):
    """A file, row or argument cannot be used. Nothing was changed."""


class GraphExistsError(InputError):
    """An import named a graph that is already there."""


class UnknownGraphError(HwstoreError, LookupError):
    """No graph has this name."""


class UnknownVertexError(HwstoreError, LookupError):
    """The graph has no such vertex, or none near enough to a coordinate."""


class UnknownEdgeError(HwstoreError, LookupError):
    """The graph has no such edge."""


class ServerError(HwstoreError):
    """PostgreSQL cannot be started or reached, or it refused a statement."""


class ConnectionLostError(ServerError):
    """The connection broke. A write that was under way did not commit."""


class OutcomeUnknownError(ServerError):
    """The connection broke during a commit, which may or may not have happened."""


class SchemaError(HwstoreError):
    """The database's hwstore schema is not one that this release can use."""


class CorruptGraphError(HwstoreError):
    """The stored hierarchy contradicts itself. A rebuild mends it."""

    def __str__(self) -> str:
        return (
            f"The stored hierarchy is damaged: {self.args[0]}. Mend it with rebuild() or `hwstore rebuild`."
        )


class LockTimeoutError(HwstoreError):
    """Another writer held the graph for longer than the lock timeout."""


class RevisionConflictError(HwstoreError):
    """The graph is not at the revision that an edit or a snapshot depends on."""


class FollowingError(HwstoreError):
    """The graph follows no table, or its table can no longer be followed. The graph still answers."""


class RoundingWarning(UserWarning):
    """The graph's costs span so many digits that routing moves one by over a millionth."""


class CutOffWarning(UserWarning):
    """A closure cuts off the road that is nearest to a point, so the answer is for another road."""
