#!/bin/sh
# Installed as /usr/local/bin/yanshou: runs a command with the services' settings, as their user.
set -eu
[ "$(id -u)" != 0 ] || exec /usr/sbin/runuser -u yanshou -- "$0" "$@"
set -a
# shellcheck source=/dev/null
. /etc/yanshou/environment
umask 077
# That user may not be allowed into the folder that root was in.
[ -x "$PWD" ] || cd /
exec /opt/yanshou/bin/yanshou "$@"
