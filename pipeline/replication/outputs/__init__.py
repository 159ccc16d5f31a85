"""Figures, tables, the numbers that the text quotes, the article, and the docs' generated parts."""
