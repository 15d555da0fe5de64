"""The web servers behind `serve`: Waitress in one process, or Gunicorn in several."""

MOST_REQUEST_BYTES = 32 * 1024 * 1024
# How long a server that is told to stop goes on with the requests that it has begun.
GRACE_SECONDS = 120
# Longer than a proxy keeps an idle connection (Caddy: 2 minutes), so that none closes as a request is sent on it.
IDLE_SECONDS = 150
