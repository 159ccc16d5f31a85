"""Bytes to lines of text, whatever the packing and the encoding."""
