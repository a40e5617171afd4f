"""What describes an edge, apart from its ends, its line and its costs."""

# Each is a column of that name and type, wherever edges are stored, read or written. No value is None.
ATTRIBUTES = {
    "street": "text",
    "ref": "text",
    "tags": "text[]",
    "max_height": "float8",
    "max_width": "float8",
    "max_length": "float8",
    "max_weight": "float8",
    "max_axle_load": "float8",
}
