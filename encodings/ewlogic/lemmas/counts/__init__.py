"""The other families that the paper counts: orientations, excedances and spanning trees."""
