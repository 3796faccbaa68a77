"""Roster and rota files. `reading` makes rows of a roster, `cells` gives them meaning, and `importing` stores them."""
