"""Tables that come beside a proteome: gene maps, lists and positions."""
