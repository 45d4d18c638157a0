"""One way in: a path or a Python object becomes samples, a map, an outline or faults."""
