"""A programme at a glance. Each figure names the register and the filters that list its rows."""
