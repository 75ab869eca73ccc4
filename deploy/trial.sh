#!/bin/sh
# A daemon for trying critd from the checkout: `start` solves an example through it and leaves it
# running, and `stop` ends it. Its data, log and process id are in .trial/.
set -eu

critd=${CRITD:-build/critd}
listen=${LISTEN:-127.0.0.1:8650}
home=${TRIAL_HOME:-.trial}
example='{"objective": "(x-7)^2 + (y-99)^2", "constraints": ["x^2 + 3*y^2 = 1"]}'

# The id may have passed to another process since, so its command line must name our data.
is_running() {
    [ -f "$home/pid" ] && grep -qsF -- "$home/data" "/proc/$(cat "$home/pid")/cmdline"
}

stop() {
    if is_running; then
        kill "$(cat "$home/pid")"
        while is_running; do sleep 0.1; done
        echo "The daemon has stopped."
    fi
    rm -f "$home/pid"
}

launch() {
    mkdir -p "$home"
    : >"$home/log"
    setsid "$critd" serve --listen "$listen" --data "$home/data" </dev/null >>"$home/log" 2>&1 &
    echo $! >"$home/pid"
    until grep -q 'listening on ' "$home/log"; do
        sleep 0.1
        if ! kill -0 $! 2>/dev/null; then
            cat "$home/log" >&2
            echo "The daemon did not start. For another port: make run LISTEN=127.0.0.1:8651" >&2
            exit 1
        fi
    done
}

start() {
    is_running || launch
    url=$(sed -n 's/.*listening on //p' "$home/log" | head -n 1)
    curl -sS --fail-with-body --noproxy '*' "$url/v1/jobs?wait=60&format=text" -d "$example"
    cat <<EOF

That is the nearest and the farthest point of an ellipse from (7, 99). To solve it again:

  curl '$url/v1/jobs?wait=60&format=text' -d '$example'

Without \`format=text\` the reply is JSON, with every digit.
The daemon is still running, with its web page at $url/. \`make stop\` ends it.
EOF
}

case ${1:-} in
start) start ;;
stop) stop ;;
*)
    echo "Usage: $0 start|stop" >&2
    exit 2
    ;;
esac
