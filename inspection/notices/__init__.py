"""News for the people of a project: in their inbox, by e-mail and by webhook."""
