"""Pictures of a graph: `scenes` reads what to show, and `drawing` draws it with matplotlib."""
