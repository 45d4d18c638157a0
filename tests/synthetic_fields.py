"""Synthetic fields with a known truth, made without the package's own simulation."""

import numpy as np

SIZE = 1000.0


def smooth_field(random, length=200.0, roughness=1.5):
    """A function of points with unit variance and a Matérn covariance, as a sum of random waves."""
    waves = random.normal(size=(300, 2)) / np.sqrt(random.chisquare(2 * roughness, (300, 1))) / length
    phases = random.random(300) * 2 * np.pi
    return lambda points: np.cos(points @ waves.T + phases).sum(axis=1) * np.sqrt(2 / 300)


def faulted_field(seed, count=2):
    """A surface and its fault traces. Each throw fades to the tips and away from its fault."""
    random = np.random.default_rng(seed)
    smooth, faults = smooth_field(random), []
    for _ in range(count):
        angle, centre = random.random() * np.pi, random.uniform(0.25, 0.75, 2) * SIZE
        axes = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
        throw = random.choice([-1, 1]) * random.uniform(20, 45)
        faults.append(
            (centre, axes, random.uniform(250, 450), random.uniform(-50, 50), throw, random.uniform(150, 500))
        )

    def surface(points):
        depth = 2000 + 10 * smooth(points)
        for centre, axes, half, bow, throw, reach in faults:
            along, across = axes @ (points - centre).T
            profile = np.maximum(1 - (along / half) ** 2, 0)
            across = across - bow * profile
            depth += throw / 2 * np.sign(across) * profile * np.exp(-np.abs(across) / reach)
        return depth

    t = np.linspace(-1, 1, 41)
    return surface, [
        np.column_stack([half * t, bow * (1 - t**2)]) @ axes + centre
        for centre, axes, half, bow, *_ in faults
    ]


def pinch_out(seed, roughness=2.5):
    """A thickness that is zero over a third to two thirds of the area."""
    random = np.random.default_rng(seed)
    smooth = smooth_field(random, random.uniform(100, 160), roughness)
    edge = np.quantile(smooth(random.random((2000, 2)) * SIZE), random.uniform(0.33, 0.67))
    return lambda points: 10 * np.maximum(smooth(points) - edge, 0)


def facies_field(seed):
    """A function of points that gives one of three classes, 1 to 3, cut from two stationary fields."""
    random = np.random.default_rng(seed)
    first, second = smooth_field(random, 50.0), smooth_field(random, 50.0)
    return lambda points: np.where(first(points) < 0, 1, np.where(second(points) < 0.3, 2, 3))


def facies_wells(seed, count, is_clustered=False):
    """The columns of wells in such a field. If clustered, half crowd around four that found class 2."""
    random, field = np.random.default_rng([seed, 1]), facies_field(seed)
    points = random.uniform(0, 1000, (count, 2))
    if is_clustered:
        finds = random.choice(points[field(points) == 2][:4], count // 2)
        points[-len(finds) :] = np.abs(999 - np.abs(999 - random.normal(finds, 35)))
    return {"x": points[:, 0], "y": points[:, 1], "facies": field(points)}
