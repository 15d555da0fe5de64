"""GB 50702-2011: the national design code for strengthening masonry."""
