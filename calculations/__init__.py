"""The engineering: plain Python that turns typed inputs into sheets."""
