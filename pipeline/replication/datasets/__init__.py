"""Making the data: sources, downloads, the snapshot, and the counts that need sequences or lists."""
