"""The species tree, its root, and the whole-genome duplications on its branches."""
