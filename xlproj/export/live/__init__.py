"""The copy that stays live with no add-in: each call becomes a sheet of plain formulas."""

from xlproj.export.live.listing import Listing
from xlproj.export.live.plan import Plan

__all__ = ["Listing", "Plan"]
