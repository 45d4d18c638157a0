"""Fault polygons: the gaps where a surface is missing, and the traces that run down their middles."""

import math

import numpy as np

from geointerp.core.arrays import Floats

# Area over that of a circle with the same rim. A rectangle of 3.4 by 1 has this much; a fatter ring is a
# trace around a block.
_MOST_ROUNDNESS = 0.55
_RIM_POINTS = (60, 1500)  # the fewest and the most from which the middle is found
_SHORTEST_BRANCH = 4.0  # mean widths; a shorter one only leads into a corner


def is_closed(line: Floats) -> bool:
    """Return whether a line (count, 2) is a ring: four or more vertices, of which the last is the first."""
    return len(line) > 3 and bool((line[0] == line[-1]).all())


def is_gap(line: Floats) -> bool:
    """Return whether a line is a closed ring so thin that it must be a fault's polygon."""
    if not is_closed(line):
        return False
    x, y = (line - line[0]).T
    area = abs(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2
    rim = np.hypot(np.diff(x), np.diff(y)).sum()
    return bool(0 < 4 * math.pi * area < _MOST_ROUNDNESS * rim**2)


def middle_lines(ring: Floats) -> list[Floats]:
    """Return the trace of a fault polygon, and one for each of its branches: long paths of
    its medial axis.
    """
    import shapely
    from scipy.sparse import csgraph, csr_array

    origin = ring[0]
    polygon = shapely.make_valid(shapely.Polygon(ring - origin))
    width = 2 * polygon.area / polygon.length
    count = np.clip(2 * polygon.length / width, *_RIM_POINTS)
    rim = shapely.get_coordinates(shapely.segmentize(polygon, polygon.length / count))
    edges = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(rim), only_edges=True))
    ends = shapely.get_coordinates(edges).reshape(-1, 2, 2)
    # A little slack bridges the pinches of a digitised polygon, where its two sides touch.
    inside = shapely.contains_xy(polygon.buffer(width / 4), ends[..., 0], ends[..., 1]).all(axis=1)
    nodes, index = np.unique(ends[inside].reshape(-1, 2), axis=0, return_inverse=True)
    if len(nodes) < 2:
        return [ring[:2]]
    one, other = index.reshape(-1, 2).T
    lengths = np.hypot(*(nodes[one] - nodes[other]).T) + 1e-9 * width
    graph = csr_array((lengths, (one, other)), shape=(len(nodes), len(nodes)))

    paths = []
    parts, part = csgraph.connected_components(graph, directed=False)
    for number in range(parts):
        from_any = csgraph.dijkstra(graph, directed=False, indices=int(np.argmax(part == number)))
        reached = [int(np.where(part == number, from_any, -1).argmax())]
        shortest = width if parts > 1 else 0.0
        while True:
            distance, before, _ = csgraph.dijkstra(graph, False, reached, True, min_only=True)
            path = [int(np.where(part == number, distance, -1).argmax())]
            if distance[path[0]] <= shortest:
                break
            while before[path[-1]] >= 0:
                path.append(int(before[path[-1]]))
            paths.append(nodes[path])
            reached += path
            shortest = _SHORTEST_BRANCH * width
    lines = (shapely.simplify(shapely.linestrings(path), width / 10) for path in paths)
    return [shapely.get_coordinates(line) + origin for line in lines] or [ring[:2]]
