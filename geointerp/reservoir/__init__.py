"""Streamline floods, development schedules and Stiles's performance."""

from typing import TYPE_CHECKING

from geointerp.core.exports import lazy_exports

if TYPE_CHECKING:
    from geointerp.reservoir.exact_flood import flood_pattern
    from geointerp.reservoir.patterns import Economics, Flood, History, Pattern
    from geointerp.reservoir.schedule import Development, schedule_npv

__all__ = ["Development", "Economics", "Flood", "History", "Pattern", "flood_pattern", "schedule_npv"]
__getattr__ = lazy_exports(
    {
        "geointerp.reservoir.exact_flood": ["flood_pattern"],
        "geointerp.reservoir.patterns": ["Economics", "Flood", "History", "Pattern"],
        "geointerp.reservoir.schedule": ["Development", "schedule_npv"],
    }
)
