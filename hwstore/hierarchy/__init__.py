"""Covers, shortcuts, the funnel and repair: arrays in, arrays out. Knows no database."""
