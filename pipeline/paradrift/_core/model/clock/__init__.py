"""The clock: how identity falls with age, measured from which sites a few paralogs all keep."""
