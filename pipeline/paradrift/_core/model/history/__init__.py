"""A genome's history of duplication, read from the ages of the nodes of its family trees."""
