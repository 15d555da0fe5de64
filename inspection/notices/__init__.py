"""News for a project's people, alerts for administrators, and invitations: by inbox, e-mail and webhook."""
