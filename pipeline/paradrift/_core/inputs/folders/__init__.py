"""Which files of a folder or an archive make a genome, and which are passed over."""
