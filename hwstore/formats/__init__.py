"""Files and tables to edge columns and back. Knows no database."""
