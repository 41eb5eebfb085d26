#!/bin/bash
# Fuzzes our own parsers with Jazzer. Inputs that fail are left in .build/fuzz; make a test of each, and
# delete it. The status is 1 while one is there.
#   scripts/fuzz.sh [SECONDS_EACH [TARGET...]]
set -euo pipefail
cd "$(dirname "$0")/.."
seconds=${1:-180}
targets=("${@:2}")
((${#targets[@]})) || targets=(atom file entries filter ring jsonl ttl preset mid hex jalv uris)

out=$PWD/.build/fuzz
mvn -B -q -pl app/capture -am test-compile dependency:build-classpath -Dmdep.outputFile=target/classpath
mvn -B -q -N dependency:copy -Dartifact=com.code-intelligence:jazzer:0.30.0 -DoutputDirectory="$out/lib"
mvn -B -q -N dependency:copy -Dartifact=com.code-intelligence:jazzer-api:0.30.0 -DoutputDirectory="$out/lib"
java=("${JAVA_HOME:+$JAVA_HOME/bin/}java" -Xmx1g "-Datomscope.root=$PWD" -Djava.io.tmpdir=/dev/shm
    -cp "$out/lib/*:app/capture/target/test-classes:app/capture/target/classes:$(<app/capture/target/classpath)")
"${java[@]}" org.atomscope.capture.Fuzz "$out"

status=0
for target in "${targets[@]}"; do
    corpus=("$out/$target")
    case $target in
    file) samples=../shared/files ;;
    preset) samples=../shared/files/state ;;
    jalv) samples=../shared/files/dumps ;;
    mid) samples=../shared/files/midi ;;
    *) samples= ;;
    esac
    [[ ! -d $samples ]] || corpus+=("$samples")
    # A filter's `matches` takes the user's own regular expression on purpose.
    "${java[@]}" "-Dtarget=$target" com.code_intelligence.jazzer.Jazzer --target_class=org.atomscope.capture.Fuzz \
        --disabled_hooks=com.code_intelligence.jazzer.sanitizers.RegexInjection \
        --instrumentation_includes='org.atomscope.**' --reproducer_path="$out" --keep_going=10 \
        -artifact_prefix="$out/$target-" -max_total_time="$seconds" -timeout=20 -max_len=40000 "${corpus[@]}" || status=1
    # Jazzer goes on past a failure, and then ends with status 0.
    if compgen -G "$out/$target-*" | grep -v -- -slow-unit-; then
        status=1
    fi
done
exit "$status"
