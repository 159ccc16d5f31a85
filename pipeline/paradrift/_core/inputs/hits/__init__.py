"""Tables of hits that the user already has."""
