"""The roads in memory and the searches over them: arrays in, arrays out. Knows no database."""
