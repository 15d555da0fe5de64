"""Set up, serve and watch an installation: its commands, web servers and status page."""
