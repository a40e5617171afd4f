"""A Parquet or GeoParquet file as a table, through pyarrow."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from hwstore.base.wording import missing_extra
from hwstore.errors import InputError
from hwstore.formats.tables.memory import geo_metadata
from hwstore.formats.tables.table import BATCH_ROWS, Batch, Table, batches_of


class ParquetTable(Table):
    """Reads only the columns that are asked for, a batch at a time."""

    def __init__(self, path: Path) -> None:
        try:
            import pyarrow.parquet
        except ImportError:
            raise InputError(missing_extra("Reading Parquet", "pyarrow", "parquet")) from None
        self.origin, self.notes = str(path), []
        with _reporting_damage(self.origin):
            self._file = pyarrow.parquet.ParquetFile(path)
            schema = self._file.schema_arrow
            self.header, self.width = schema.names, len(schema)
        self.geometry, self.crs = geo_metadata(schema)

    def close(self) -> None:
        self._file.close()

    def batches(self, positions: Sequence[int]) -> Iterator[Batch]:
        names, done = {k: name for k, name in enumerate(self.header or ()) if k in positions}, 0
        with _reporting_damage(self.origin):
            for part in self._file.iter_batches(BATCH_ROWS, columns=list(names.values())):
                yield from batches_of({k: part.column(name) for k, name in names.items()}, done)
                done += part.num_rows


@contextmanager
def _reporting_damage(origin: str) -> Iterator[None]:
    from pyarrow import ArrowException

    try:
        yield
    except (ArrowException, OSError, KeyError, UnicodeError, OverflowError) as error:
        raise InputError(
            f"{origin} is not readable Parquet. If it is truncated, copy it again. ({error})"
        ) from None
