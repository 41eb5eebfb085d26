# shellcheck shell=bash
# How Atomscope is started, from a checkout and from a package alike.
# APP is the folder that holds atomscope.jar, lib and native.

# archive_classes APP JAVA: saves the classes that a short command loads, which halves its time.
# Java ignores an archive that does not fit it, so a failure here costs only that time.
archive_classes() {
    local app=$1 java=$2
    # From a list, since an archive made at exit leaves out old class files, such as picocli's.
    {
        "$java" "-XX:DumpLoadedClassList=$app/classes" -cp "$app/atomscope.jar" org.atomscope.cli.ClassArchiveRun &&
            "$java" -Xshare:dump "-XX:SharedClassListFile=$app/classes" "-XX:SharedArchiveFile=$app/atomscope.jsa" \
                -cp "$app/atomscope.jar"
    } >/dev/null 2>&1 || rm -f "$app/atomscope.jsa"
    rm -f "$app/classes"
}

# start APP JAVA [ARG...]: becomes Atomscope, or for `launch` the host.
start() {
    local app=$1 java=$2
    shift 2
    if [[ ${1-} == launch && ${2--h} != -h && $2 != --help && -x $app/native/atomscope-launch ]]; then
        exec "$app/native/atomscope-launch" "${@:2}"
    fi

    # The last two silence Java's warnings about JavaFX's native code; versions that lack them pass over them.
    local flags=(-XX:+IgnoreUnrecognizedVMOptions -XX:-UsePerfData -Xshare:auto -Xlog:disable
        "-Datomscope.native=$app/native" --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow)
    # Less inlining has the optimised code ready in half the time. Large pages spare a short run its page faults.
    flags+=(-XX:FreqInlineSize=100 -XX:InlineSmallCode=1000 -XX:+UseTransparentHugePages)
    if [[ -f $app/atomscope.jsa ]]; then
        flags+=("-XX:SharedArchiveFile=$app/atomscope.jsa")
    fi
    if [[ ${JAVA_TOOL_OPTIONS-} != *GC* ]]; then
        flags+=(-XX:+UseSerialGC)
    fi

    # Java reads its arguments in the locale's encoding, and the C locale has only ASCII.
    local locale=${LC_ALL:-${LC_CTYPE:-${LANG:-C}}}
    if [[ ($locale == C || $locale == POSIX) && "$app $PWD $*" == *[![:ascii:]]* ]]; then
        export LC_ALL=C.UTF-8
    fi

    local command=("$java" "${flags[@]}" -cp "$app/atomscope.jar" org.atomscope.cli.Main "$@")
    if [[ ${1-} == record && -r /proc/self/status ]]; then
        # Java changes the signal mask, and cannot catch a signal that it inherits as ignored.
        # So the caller's settings travel to the host in a variable, and Java starts with the defaults.
        ATOMSCOPE_SIGNALS=$(sed -n 's/^Sig\(Blk\|Ign\):\s*//p' /proc/self/status | tr '\n' ' ')
        export ATOMSCOPE_SIGNALS
        if env --default-signal=INT true 2>/dev/null; then
            exec env --default-signal=INT,TERM,HUP "${command[@]}"
        fi
    fi
    exec "${command[@]}"
}
