# For scripts that build the last commit apart from this checkout, on JDK 17 and in the temporary folder $work.
#
# MAVEN_REPOSITORY names the local repository to borrow other libraries from, if it is not ~/.m2/repository.
# shellcheck shell=bash
shopt -s nullglob
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(cd "$(mktemp -d)" && pwd -P)
trap 'rm -rf "$work"' EXIT
export MAVEN_OPTS=${MAVEN_OPTS:--XX:TieredStopAtLevel=1 -XX:+UseSerialGC}

fail() {
  echo "${0##*/}: $*" >&2
  exit 1
}

# Makes a local repository that links to all of the user's but dev/gate, so that nothing is downloaded twice.
new_repository() {
  local own=${MAVEN_REPOSITORY:-$HOME/.m2/repository} entry
  mkdir -p "$1/dev/gate" "$own"/{org,com,io,net,jakarta}
  for entry in "$own"/* "$own"/dev/*; do
    [[ -e $1/${entry#"$own"/} ]] || ln -s "$entry" "$1/${entry#"$own"/}"
  done
}

# maven TITLE FOLDER REPOSITORY ARGUMENT...: shows Maven's output only if it fails.
maven() {
  local title=$1 folder=$2 repository=$3 began=$SECONDS
  shift 3
  if ! (cd "$folder" && mvn -B -ntp "-Dmaven.repo.local=$repository" "$@") >"$work/log" 2>&1; then
    cat "$work/log"
    fail "$title failed"
  fi
  echo "${0##*/}: $title ($((SECONDS - began)) s)"
}

# install NAME ARGUMENT...: a clone and a repository of that name.
install() {
  local name=$1
  shift
  git -c advice.detachedHead=false clone -q "file://$checkout" "$work/$name"
  new_repository "$work/$name.m2"
  maven "the $name build" "$work/$name" "$work/$name.m2" install -Dquick -Dmaven.test.skip "$@"
}

feature_version() { sed -nE 's/^JAVA_VERSION="([0-9]+).*/\1/p' "$1/release"; }

# Prints "VERSION HOME" for the JDK on the path and those in the usual places, the oldest first.
jdks() {
  local home
  for home in "${JAVA_HOME:-}" "$(dirname "$(realpath "$(command -v javac)")")/.." /usr/lib/jvm/* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home "$HOME"/.sdkman/candidates/java/*; do
    if [[ -x $home/bin/javac && -f $home/release ]]; then
      echo "$(feature_version "$home") $home"
    fi
  done | sort -n
}

oldest=$(jdks | sed -n '/^17 /p' | tail -1)
[[ $oldest ]] || fail "found no JDK 17: set JAVA_HOME"
export JAVA_HOME=${oldest#* }
PATH=$JAVA_HOME/bin:$PATH
