"""The search for the nearest data in each sector around a target, compiled.

As in `search_kernel`, the targets are halved again and again, and each half keeps only the data that can
serve one of its targets. A datum is in a sector when it is left of one ray and right of the next, so moving
the target by `spread` changes each of those two cross products by no more than that.
"""

import numpy as np

from geointerp.core.arrays import Floats, Ints
from geointerp.core.jit.kernels import helper, kernel
from geointerp.geometry.search_kernel import TILE, Neighbours, halve

_SPARE_CANDIDATES = 4  # times the neighbours; with more, halving the tile is cheaper than choosing among them


@helper
def _insert(squares: Floats, names: Ints, filled: int, square: float, name: int) -> int:
    """Keep the smallest squares in rising order, and return how many are held. The earlier wins a tie."""
    place = min(filled, len(squares) - 1)
    while place > 0 and squares[place - 1] > square:
        squares[place], names[place] = squares[place - 1], names[place - 1]
        place -= 1
    squares[place], names[place] = square, name
    return min(filled + 1, len(squares))


@helper
def _candidates(
    axes: Floats, x: float, y: float, spread: float, rays: Floats, wanted: int, radius: float
) -> np.ndarray:
    """Return whether each datum can be a neighbour in each sector, for a target within `spread` of (x, y)."""
    count = axes.shape[1]
    possible = np.empty((len(rays) - 1, count), np.bool_)
    best, unused = np.empty(wanted), np.empty(wanted, np.int32)
    for sector in range(len(rays) - 1):
        from_x, from_y, to_x, to_y = (
            rays[sector, 0],
            rays[sector, 1],
            rays[sector + 1, 0],
            rays[sector + 1, 1],
        )
        filled, bound = 0, np.inf
        for i in range(count):
            dx, dy = axes[0, i] - x, axes[1, i] - y
            square = dx * dx + dy * dy
            if (square < bound) & (from_x * dy - from_y * dx > spread) & (to_x * dy - to_y * dx < -spread):
                filled = _insert(best, unused, filled, square, 0)
                bound = best[-1] if filled == wanted else np.inf
        reach = (min(np.sqrt(bound) + 2 * spread, radius + spread) * (1 + 1e-9)) ** 2
        for i in range(count):
            dx, dy = axes[0, i] - x, axes[1, i] - y
            inside = (from_x * dy - from_y * dx >= -spread) & (to_x * dy - to_y * dx <= spread)
            possible[sector, i] = inside & (dx * dx + dy * dy <= reach)
    return possible


@helper
def _pick(
    axes: Floats, names: Ints, possible: np.ndarray, targets: Floats, tile: Ints, rays: Floats,
    radius: float, skip: Ints, found: Neighbours,
) -> None:  # fmt: skip
    """Choose the neighbours of one tile's targets. A datum on the target counts in the first sector."""
    sectors = len(rays) - 1
    each = found.members.shape[1] // sectors
    best, chosen, own = np.empty(each), np.empty(each, np.int32), np.empty(len(names), np.int64)
    for sector in range(sectors):
        from_x, from_y, to_x, to_y = (
            rays[sector, 0],
            rays[sector, 1],
            rays[sector + 1, 0],
            rays[sector + 1, 1],
        )
        count = 0
        for i in range(len(names)):
            if possible[sector, i]:
                own[count] = i
                count += 1
        for target in tile:
            skipped = skip[target] if len(skip) else -1
            filled, bound = 0, np.inf
            for i in own[:count]:
                dx, dy = axes[0, i] - targets[0, target], axes[1, i] - targets[1, target]
                square = dx * dx + dy * dy
                # Compared, not subtracted: a fused multiply-add could put a datum in two sectors.
                inside = (from_x * dy >= from_y * dx) & (to_x * dy < to_y * dx)
                inside |= (square == 0) & (sector == 0)
                if inside & (square < bound) & (square <= radius * radius) & (names[i] != skipped):
                    filled = _insert(best, chosen, filled, square, names[i])
                    bound = best[-1] if filled == each else np.inf
            for slot in range(filled):
                found.members[target, found.counts[target] + slot] = chosen[slot]
            found.counts[target] += filled


@kernel
def search_sectors(
    points: Floats, targets: Floats, names: Ints, rays: Floats, radius: float, skip: Ints, found: Neighbours
) -> int:
    """Fill `found` and return the number of tiles. Coordinates are (2, count); the last ray is the first."""
    most = found.members.shape[1]
    wanted = most // (len(rays) - 1) + (len(skip) > 0)
    pending = [(0, targets.shape[1], points, names)]
    tiles = 0
    while pending:
        start, stop, outer_axes, outer_names = pending.pop()
        west, east, south, north = np.inf, -np.inf, np.inf, -np.inf
        for target in found.order[start:stop]:
            west, east = min(west, targets[0, target]), max(east, targets[0, target])
            south, north = min(south, targets[1, target]), max(north, targets[1, target])
        x, y = (west + east) / 2, (south + north) / 2
        spread = np.sqrt((east - west) ** 2 + (north - south) ** 2) / 2 * (1 + 1e-9) + 1e-14 * (
            abs(x) + abs(y)
        )
        possible = _candidates(outer_axes, x, y, spread, rays, wanted, radius)
        kept, count = np.empty(len(outer_names), np.int64), 0
        for i in range(len(outer_names)):
            serves = False
            for sector in range(len(possible)):
                serves |= possible[sector, i]
            if serves:
                kept[count] = i
                count += 1

        size = stop - start
        few = count <= _SPARE_CANDIDATES * most
        if size == 1 or (size <= TILE and few):
            _pick(
                outer_axes, outer_names, possible, targets, found.order[start:stop], rays, radius, skip, found
            )
            tiles += 1
            found.starts[tiles] = stop
            continue
        axes, inner_names = np.empty((2, count)), np.empty(count, np.int32)
        for i in range(count):
            axes[0, i], axes[1, i] = outer_axes[0, kept[i]], outer_axes[1, kept[i]]
            inner_names[i] = outer_names[kept[i]]
        is_wide = east - west >= north - south
        cut = halve(targets, found.order, start, stop, 0 if is_wide else 1, x if is_wide else y)
        pending.append((cut, stop, axes, inner_names))
        pending.append((start, cut, axes, inner_names))
    return tiles
