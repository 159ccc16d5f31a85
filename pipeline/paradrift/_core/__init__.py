"""The implementation. Nothing in it is promised to users, so any of it may change."""
