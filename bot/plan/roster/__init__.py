"""Contact lists. `reading` makes rows of a file, `cells` reads them under a plan, and `importing` stores them."""
