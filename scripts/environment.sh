# Sourced by the scripts beside it, after they set $project to the checkout:
#
#     use_environment EXTRA...
#
# makes $venv, with hwstore installed editable and with these extras. It writes nothing to stdout.

venv=$project/.venv
# pip compiles no bytecode below, so with this set every process would spend seconds compiling it again.
unset PYTHONDONTWRITEBYTECODE

use_environment() {
    is_installed "$@" && return
    python=$(find_python) || {
        echo "hwstore needs Python 3.11 or later on PATH, or named by \$PYTHON." >&2
        exit 1
    }
    # Scripts that start together take turns. The kernel frees this lock if its holder is killed.
    (
        "$python" -c 'import fcntl; fcntl.flock(9, fcntl.LOCK_EX)' || exit 1
        is_installed "$@" || install_extras "$@"
    ) 9<"$project/scripts/environment.sh" </dev/null >&2 || exit 1
}

# An extra's stamp is written after its install, and changes with pyproject.toml or a moved checkout.
stamp() {
    printf '%s %s\n' "$(cksum <"$project/pyproject.toml")" "$project"
}

is_installed() {
    [ -x "$venv/bin/python" ] && [ ! -e "$venv/installing" ] || return 1
    wanted=$(stamp)
    for extra; do
        [ "$(cat "$venv/installed-$extra" 2>/dev/null)" = "$wanted" ] || return 1
    done
}

find_python() {
    for candidate in "${PYTHON:-python3}" python3.14 python3.13 python3.12 python3.11 python; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    return 1
}

make_venv() {
    if [ -e "$venv/creating" ]; then rm -rf "$venv"; fi
    if [ ! -x "$venv/bin/python" ]; then
        mkdir -p "$venv" && : >"$venv/creating" && rm -f "$venv"/installed-* "$venv"/bin/python* &&
            "$python" -m venv "$venv" && rm "$venv/creating" || return 1
    fi
    "$venv/bin/python" -c 'import pip' 2>/dev/null || "$venv/bin/python" -m ensurepip
}

install_extras() {
    extras=$(IFS=,; echo "$*")
    echo "Installing hwstore[$extras] in $venv"
    wanted=$(stamp)
    make_venv || return 1
    # A killed pip can leave a package that is half there but counts as installed.
    mend=
    if [ -e "$venv/installing" ]; then
        mend=--ignore-installed
        rm -f "$venv"/installed-*
    fi
    : >"$venv/installing"
    # Without --no-compile, pip spends much of its time on modules that are never imported.
    (cd "$project" && "$venv/bin/python" -m pip install --quiet --disable-pip-version-check \
        --no-compile $mend --editable ".[$extras]") || {
        # A pip that gave up by itself, say for want of a network, left what was there usable.
        if [ $? -lt 128 ] && [ -z "$mend" ]; then rm "$venv/installing"; fi
        return 1
    }
    for extra; do
        printf '%s\n' "$wanted" >"$venv/installed-$extra"
    done
    rm "$venv/installing"
}
